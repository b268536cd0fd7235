"""Made-up PAN files, and pvlib's reading of them."""

import numpy as np
from pvlib import pvsystem, singlediode
from scipy.optimize import fsolve

SILICON = {
    **{"Technol": "mtSiMono", "NCelS": 54, "PNom": 410, "Isc": 13.9, "Voc": 37.3, "Imp": 13.19, "Vmp": 31.1},
    **{"muISC": 6.7, "RShunt": 300, "Rp_0": 1500, "Rp_Exp": 5.5, "RSerie": 0.15, "Gamma": 0.98},
    "muGamma": -0.0004,
}
THIN_FILM = {
    **{"Technol": "mtCdTe", "NCelS": 108, "PNom": 104, "Isc": 1.75, "Voc": 84, "Imp": 1.57, "Vmp": 66.2},
    **{"muISC": 0.7, "RShunt": 3500, "Rp_0": 12000, "Rp_Exp": 2, "RSerie": 4.5, "Gamma": 1.5},
    **{"muGamma": 0.001, "D2MuTau": 1.3},
}


def pan_file(folder, entries):
    lines = "".join(f"  {key}={value}\r\n" for key, value in entries.items() if value is not None)
    path = folder / "module.PAN"
    path.write_bytes(
        f"PVObject_=pvModule\r\n  Model=Modèle\r\n{lines}End of PVObject pvModule\r\n".encode("cp1252")
    )
    return path


def pvlib_power(pan, light, cell_c):
    options = {"d2mutau": pan.get("D2MuTau", 0), "NsVbi": 0.9 * pan["NCelS"], "method": "brentq"}

    def diode(x, light, cell_c):
        return pvsystem.calcparams_pvsyst(
            *(light, cell_c, pan["muISC"] / 1000, pan["Gamma"], pan["muGamma"], x[0], np.exp(x[1])),
            *(pan[key] for key in ("RShunt", "Rp_0", "RSerie", "NCelS", "Rp_Exp")),
            EgRef=1.5 if pan["Technol"] == "mtCdTe" else 1.121,
        )

    def ends(x):
        rated = diode(x, 1000, 25)
        isc = singlediode.bishop88_i_from_v(0, *rated, **options)
        return isc - pan["Isc"], singlediode.bishop88_v_from_i(0, *rated, **options) - pan["Voc"]

    found = fsolve(ends, [pan["Isc"], -22], xtol=1e-11)
    return singlediode.bishop88_mpp(*diode(found, np.array(light), np.array(cell_c)), **options)[2]
