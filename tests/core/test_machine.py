"""Limits as Docker and Slurm set them, in a copy of the files that Linux shows."""

import psutil
import pytest

from clutchwork.core import machine

V1 = "5:memory:{0}\n3:cpu,cpuacct:{0}\n0::/\n"
UNLIMITED = "9223372036854771712"
CASES = {
    "a container, version 2": (
        "0::/\n",
        {"cpu.max": "250000 100000", "memory.max": "900", "memory.stat": "anon 200\nfile 650"},
    ),
    "a Slurm task, version 2": (
        "0::/slurm/job_7/step_0/task_0\n",
        {
            "slurm/job_7/step_0/task_0/cpu.max": "max 100000",
            "slurm/job_7/step_0/task_0/memory.max": "max",
            "slurm/job_7/step_0/task_0/memory.stat": "anon 50",
            "slurm/job_7/cpu.max": "300000 100000",
            "slurm/job_7/memory.max": "900",
            "slurm/job_7/memory.stat": "anon 200",
            "slurm/memory.max": "5000",
        },
    ),
    "a container, version 1": (
        V1.format("/docker/abc"),
        {
            "cpu/cpu.cfs_quota_us": "300000",
            "cpu/cpu.cfs_period_us": "100000",
            "memory/memory.limit_in_bytes": "900",
            "memory/memory.stat": "rss 1\ntotal_rss 200",
        },
    ),
    "a Slurm task, version 1": (
        V1.format("/slurm/job_7/step_0"),
        {
            "cpu/cpu.cfs_quota_us": "-1",
            "cpu/cpu.cfs_period_us": "100000",
            "cpu/slurm/job_7/cpu.cfs_quota_us": "150000",
            "cpu/slurm/job_7/cpu.cfs_period_us": "50000",
            "memory/slurm/job_7/step_0/memory.limit_in_bytes": UNLIMITED,
            "memory/slurm/job_7/memory.limit_in_bytes": "900",
            "memory/slurm/job_7/memory.stat": "total_rss 200",
        },
    ),
}


@pytest.fixture
def large_machine(tmp_path, monkeypatch):
    monkeypatch.setattr(machine, "_MEMBERSHIP", tmp_path / "cgroup")
    monkeypatch.setattr(machine, "_GROUPS", tmp_path)
    monkeypatch.setattr(psutil.Process, "cpu_affinity", lambda _: range(64), raising=False)
    return tmp_path


@pytest.mark.parametrize("case", CASES)
def test_the_tightest_limit_above_the_process_counts(large_machine, case):
    membership, files = CASES[case]
    for name, text in (files | {"cgroup": membership}).items():
        (large_machine / name).parent.mkdir(parents=True, exist_ok=True)
        (large_machine / name).write_text(text)
    assert (machine.cores(), machine.available_memory()) == (3, 700)


def test_without_control_groups_the_whole_machine_counts(large_machine):
    assert machine.cores() == 64 and machine.available_memory() > 1e8
