"""A cluster that lets the client down."""

import json
import re
import subprocess
import sys
import threading
import time
from pathlib import Path

import distributed
import pytest
from support import ROOT, STARTER

import clutchwork
from clutchwork.runtime import installation
from clutchwork.studies import cluster
from clutchwork.studies.runners import Job

pytestmark = pytest.mark.thorough


@pytest.fixture
def dask(tmp_path):
    started = []

    def start(*arguments):
        command = [Path(sys.executable).with_name("dask"), *arguments, "--scheduler-file", tmp_path / "scheduler.json"]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        started.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()


@pytest.fixture
def scheduler(dask, tmp_path):
    process = dask("scheduler", "--port", "0")
    file = tmp_path / "scheduler.json"
    for _ in range(300):
        time.sleep(0.1)
        if file.exists() and file.stat().st_size:
            break
    return process, json.loads(file.read_text())["address"]


def test_a_scheduler_without_workers(scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "WITHOUT_WORKERS", 1)
    with pytest.raises(clutchwork.ComputationError, match="has had no workers"):
        clutchwork.compare(STARTER, scheduler=scheduler[1])


def kill_once_it_has_work(process, address):
    with distributed.Client(address, set_as_default=False) as client:
        while not any(client.processing().values()):
            time.sleep(0.2)
    process.kill()


def test_a_scheduler_that_is_lost(scheduler, dask):
    process, address = scheduler
    dask("worker", "--nthreads", "1", "--no-nanny")
    threading.Thread(target=kill_once_it_has_work, args=(process, address), daemon=True).start()
    command = [sys.executable, "-m", "clutchwork", "compare", STARTER, "--vary", "load.torque=11:19:9"]
    out = Path(process.args[process.args.index("--scheduler-file") + 1]).with_name("out")
    done = subprocess.run([*command, "--scheduler", address, "--out", out], capture_output=True, text=True, timeout=120)
    said = [line for line in done.stderr.splitlines() if not line.startswith("checking")]
    assert done.returncode == 3 and len(said) == 1 and "no longer answers" in said[0], done.stderr


def test_a_worker_with_another_library_is_named_and_does_no_work():
    job = Job("adding", "operator:add", (1, 2), 60)
    assert cluster.on_worker(job, installation.installed()) == 3
    refusal = cluster.on_worker(job, installation.installed() | {"scipy": "0.1"})
    assert re.search(r"a worker has scipy 1\.[\d.]+ in place of 0\.1", str(refusal))


def test_the_slurm_recipe_is_a_script_that_sbatch_takes():
    (script,) = re.findall(r"```sh\n([^`]*#SBATCH[^`]*)```", (ROOT / "docs" / "comparing.md").read_text("utf-8"))
    assert script.startswith("#!/bin/bash\n#SBATCH")
