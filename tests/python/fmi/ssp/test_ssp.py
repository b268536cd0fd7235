"""SSP packages: ours in other tools, and hand-written ones in ours."""

import shutil
import zipfile
from pathlib import Path

import fmpy.ssp
import numpy as np
import pytest
from fmpy.ssp.simulation import simulate_ssp
from lxml import etree

from heliostore import InputError
from heliostore.fmi.runtime.cosim import Link
from heliostore.fmi.ssp import Component, System, read_ssp, ssp_bytes
from heliostore.fmi.ssp.system import NAMESPACES
from heliostore.fmi.tailor import DefaultExperiment, InputTable
from support.reference_fmus import reference_fmu
from support.snippets import fmu_of

METER = """
  parameter Real gain = 1;
  parameter Real offset(unit = "K") = 0;
  parameter Integer times = 1;
  parameter Boolean counts = false;
  input Real power(unit = "W", start = 0);
  input Real T(unit = "K", start = 0);
  output Real energy(start = 0, fixed = true);
  output Real small(unit = "kW") = gain;
  output Real warm(unit = "K") = T + offset;
equation
  der(energy) = if counts then times*gain*power else 0;
"""
# The table gives 0, 1, 1, 4 W for a second each, at a gain of 6. The second meter gets 2 kW.
TABLE = InputTable([0, 1, 3], {"first.power": [0, 1, 4], "first.T": 280})
ENERGIES = [36, 8000]


@pytest.fixture
def package(tmp_path):
    file = fmu_of(METER).path
    components = [
        Component("first", file, {"gain": 2, "times": 3, "counts": True}),
        Component("second", file, {"counts": True}),
    ]
    system = System("pair", components, {"second.power": "first.small"}, DefaultExperiment(4, 1, 1e-8))
    (tmp_path / "pair.ssp").write_bytes(ssp_bytes(system, TABLE))
    return tmp_path / "pair.ssp"


def test_it_is_valid_against_the_schemas(package):
    schemas = {".ssd": "SystemStructureDescription.xsd", ".ssv": "SystemStructureParameterValues.xsd"}
    with zipfile.ZipFile(package) as archive:
        documents = [name for name in archive.namelist() if Path(name).suffix in schemas]
        assert len(documents) == 3
        for name in documents:
            schema = etree.XMLSchema(
                file=Path(fmpy.ssp.__file__).parent / "schema" / schemas[Path(name).suffix]
            )
            schema.assertValid(etree.fromstring(archive.read(name)))


def test_it_comes_back_whole(package):
    system = read_ssp(package)
    assert system.experiment == DefaultExperiment(4, 1, 1e-8, 0)
    assert system.components[0].values == {"gain": 2, "times": 3, "counts": True, "power": 0, "T": 280}
    result = system.master().run(np.arange(5.0), {}, ["first.energy", "second.energy"])
    assert [column[-1] for column in result.values()] == pytest.approx(ENERGIES)


def test_fmpy_runs_it_though_it_begins_with_zero_for_every_input(package):
    result = simulate_ssp(str(package), stop_time=4, step_size=1)
    assert (result["first.energy"][-1], result["first.warm"][0]) == pytest.approx((ENERGIES[0], 280))


def test_libcosim_runs_it(package):
    pytest.importorskip("libcosimpy", reason="libcosimpy is not installed")
    from libcosimpy.CosimExecution import CosimExecution
    from libcosimpy.CosimObserver import CosimObserver

    execution, observer = CosimExecution.from_ssp_file(str(package)), CosimObserver.create_last_value()
    execution.add_observer(observer)
    assert execution.step(4)
    reference = [fmu_of(METER).variables["energy"].valueReference]
    slaves = map(execution.slave_index_from_instance_name, ("first", "second"))
    assert [observer.last_real_values(slave, reference)[0] for slave in slaves] == pytest.approx(ENERGIES)


def test_other_tools_fmus_take_their_values_from_the_parameter_set(tmp_path):
    values = {"Enumeration_input": 2, "String_input": "<a & b>", "Float64_continuous_input": 0.5}
    system = System("one", [Component("relay", reference_fmu("3.0", "Feedthrough"), values)])
    (tmp_path / "one.ssp").write_bytes(ssp_bytes(system))
    system = read_ssp(tmp_path / "one.ssp")
    assert system.components[0].values == values
    assert (
        system.master().run(np.arange(2.0), {}, ["relay.Enumeration_output"])["relay.Enumeration_output"][-1]
        == 2
    )


def inline(*parameters):
    entries = "".join(
        f'<ssv:Parameter name="{name}"><ssv:{value}/></ssv:Parameter>' for name, value in parameters
    )
    return f"""<ssd:ParameterValues><ssv:ParameterSet version="1.0" name="set">
        <ssv:Parameters>{entries}</ssv:Parameters></ssv:ParameterSet></ssd:ParameterValues>"""


NESTED = f"""<ssd:SystemStructureDescription version="1.0" name="nested"
    {" ".join(f'xmlns:{prefix}="{name}"' for prefix, name in NAMESPACES.items())}>
  <ssd:System name="top">
    <ssd:ParameterBindings>
      <ssd:ParameterBinding prefix="inner.">
        {inline(("my meter.gain", 'Real value="5"'), ("nothing", 'Real value="1"'))}
      </ssd:ParameterBinding>
      <ssd:ParameterBinding>
        {inline(("room", 'Real value="20" unit="degC"'), ("source.gain", 'Real value="99"'))}
        <ssd:ParameterMapping><ssm:ParameterMapping version="1.0">
          <ssm:MappingEntry source="room" target="source.offset"/>
        </ssm:ParameterMapping></ssd:ParameterMapping>
      </ssd:ParameterBinding>
    </ssd:ParameterBindings>
    <ssd:Elements>
      <ssd:Component name="source" source="a%20meter.fmu">
        <ssd:Connectors><ssd:Connector name="small" kind="output"/></ssd:Connectors>
      </ssd:Component>
      <ssd:System name="inner">
        <ssd:Connectors><ssd:Connector name="in" kind="input"/></ssd:Connectors>
        <ssd:Elements><ssd:Component name="my meter" source="a%20meter.fmu">
          <ssd:Connectors><ssd:Connector name="power" kind="input"/></ssd:Connectors>
          <ssd:ParameterBindings><ssd:ParameterBinding>
            {inline(("gain", 'Real value="3"'), ("counts", 'Boolean value="true"'))}
          </ssd:ParameterBinding></ssd:ParameterBindings>
        </ssd:Component></ssd:Elements>
        <ssd:Connections>
          <ssd:Connection startElement="my meter" startConnector="power" endConnector="in">
            <ssc:LinearTransformation factor="2"/>
          </ssd:Connection>
        </ssd:Connections>
      </ssd:System>
    </ssd:Elements>
    <ssd:Connections>
      <ssd:Connection startElement="source" startConnector="small" endElement="inner" endConnector="in">
        <ssc:LinearTransformation offset="1"/>
      </ssd:Connection>
    </ssd:Connections>
  </ssd:System>
  <ssd:Units><ssc:Unit name="degC"><ssc:BaseUnit K="1" offset="273.15"/></ssc:Unit></ssd:Units>
  <ssd:DefaultExperiment startTime="10" stopTime="11"/>
</ssd:SystemStructureDescription>"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        shutil.copy(fmu_of(METER).path, tmp_path / "a meter.fmu")
        (tmp_path / "nested.ssd").write_text(text)
        return read_ssp(tmp_path / "nested.ssd")

    return read


def test_subsystems_mappings_units_and_transformations_are_followed(read):
    system = read(NESTED)
    assert system.connections == {"inner.my meter.power": Link("source.small", 2, 2)}
    result = system.master().run(np.array([10.0, 11.0]), {}, ["inner.my meter.energy", "source.warm"])
    assert [column[-1] for column in result.values()] == pytest.approx([5 * 2 * (1000 + 1), 293.15])
    assert system.notes == ["These values of the package are for no variable of an FMU: inner.nothing."]


@pytest.mark.parametrize(
    ("sound", "broken", "message"),
    [
        ("a%20meter.fmu", "../meter.fmu", "outside the package"),
        ("a%20meter.fmu", "absent.fmu", "lacks 'absent.fmu'"),
        ('name="source" ', 'name="source" type="text/x-modelica" ', "neither an FMU nor a system"),
        ('LinearTransformation offset="1"', "IntegerMappingTransformation", "only linear ones"),
        ('startConnector="small"', 'startConnector="big"', "source.big, which is no connector"),
        ('kind="output"', 'kind="input"', "without one source"),
        ('kind="output"', 'kind="parameter"', "inputs and outputs only"),
        ('unit="degC"', 'unit="degF"', "offset in degF.*Give it in K"),
        ('value="5"', 'value="five"', "not valid SSP"),
        ("</ssd:Units>", "", "damaged nested.ssd"),
    ],
)
def test_what_cannot_be_run_is_named(read, sound, broken, message):
    with pytest.raises(InputError, match=message):
        read(NESTED.replace(sound, broken))
