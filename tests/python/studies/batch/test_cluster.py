"""On a real scheduler with two worker processes, all on the loopback interface."""

import os
import pickle
import socket
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from heliostore import InputError, SimulationError, prepare
from heliostore.files.parameter_file import ParameterFile
from heliostore.studies.batch.shipment import Shipment
from heliostore.studies.sweep import sweep
from support.studies import Unruly, fortnight, have_ended, wait_until, worker_processes, write_weather

distributed = pytest.importorskip("distributed")
LOOPBACK = "127.0.0.1"


def local_cluster(workers, cache):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host=LOOPBACK,
        protocol="tcp://",
        dashboard_address=f"{LOOPBACK}:0",
        worker_dashboard_address=f"{LOOPBACK}:0",
        env={"HELIOSTORE_CACHE": str(cache)},
    )


@pytest.mark.slow
def test_a_sweep_outlives_a_worker_that_is_killed(tmp_path):
    simulation = Unruly(fortnight(tmp_path), delay_s=0.05)
    loads = list(range(100, 220))
    cases = [{"load.daily_wh": load} for load in loads] + [{"name": "crash"}]
    with (
        local_cluster(2, tmp_path / "cache") as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
        ThreadPoolExecutor(1) as background,
    ):
        victim = psutil.Process(min(client.run(os.getpid).values()))
        running = background.submit(
            sweep, simulation, cases=cases, scheduler=cluster.scheduler_address, resume=tmp_path / "out"
        )
        wait_until(lambda: running.done() or len(simulation.logged("loaded")) == 2)
        orphans = worker_processes(victim.pid)
        assert orphans, running.result()
        assert len(simulation.logged("ran")) < len(loads)
        victim.kill()
        table = running.result().table
        wait_until(lambda: have_ended(orphans) and not worker_processes())
        assert not any("heliostore" in name for name in cluster.scheduler.worker_plugins)

    assert table["status"].tolist() == ["ok"] * len(loads) + ["crashed"]
    assert table["load_kwh"][:-1].tolist() == pytest.approx([14 * load / 1000 for load in loads])
    assert len((tmp_path / "out" / "journal.jsonl").read_text().splitlines()) == len(cases)
    # Once for each worker and for the one that replaces the victim, and again after each of two crashes.
    assert len(simulation.logged("loaded")) <= 5
    assert list((tmp_path / "cache").rglob("*.fmu"))
    assert not simulation.logged("had to compile")


@pytest.mark.slow
def test_a_lost_scheduler_is_reported_and_the_sweep_resumes_on_a_client(tmp_path):
    simulation = Unruly(fortnight(tmp_path), delay_s=0.05)
    options = {"vary": {"load.daily_wh": range(100, 200)}, "resume": tmp_path / "out"}
    journal = tmp_path / "out" / "journal.jsonl"
    with ThreadPoolExecutor(1) as background:
        with local_cluster(1, tmp_path / "cache") as cluster:
            running = background.submit(sweep, simulation, scheduler=cluster.scheduler_address, **options)
            wait_until(lambda: journal.exists() and journal.stat().st_size)
        with pytest.raises(SimulationError, match="resume"):
            running.result()
    with local_cluster(1, tmp_path / "cache") as cluster, distributed.Client(cluster) as client:
        study = sweep(simulation, scheduler=client, **options)
        assert client.status == "running"
    assert 0 < study.resumed < 100
    assert set(study.table["status"]) == {"ok"}


def test_an_address_with_no_scheduler_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("heliostore.studies.batch.cluster.CONNECT_TIMEOUT_S", 0.3)
    with socket.socket() as unused:
        unused.bind((LOOPBACK, 0))
        for address in (f"tcp://{LOOPBACK}:{unused.getsockname()[1]}", " "):
            with pytest.raises(InputError, match="address"):
                sweep(fortnight(tmp_path), {"pv.parallel": [1]}, scheduler=address)


def test_a_shipment_runs_where_its_files_are_absent(tmp_path):
    simulation = prepare(fortnight(tmp_path))
    write_weather(tmp_path / "dull.csv", [0.3] * 5)
    (tmp_path / "fit.toml").write_text(ParameterFile("ciemat", {"data.capacityFactor": 0.5}).to_toml())
    cases = [{"pv.parallel": 2}, {"weather.file": "dull.csv"}, {"battery.parameters": "fit.toml"}]
    expected = [simulation.summary(case) for case in cases]
    sent = pickle.dumps(Shipment(simulation, cases))
    for file in tmp_path.iterdir():
        file.unlink()
    received = pickle.loads(sent)
    assert [received.run(case).summary for case in cases] == expected
