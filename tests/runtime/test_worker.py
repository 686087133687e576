import _thread
import multiprocessing
import os
import subprocess
import sys
import threading

import psutil
import pytest
from support import ROOT

from clutchwork import ComputationError
from clutchwork.core.errors import CrashError
from clutchwork.core.libraries import SYSTEM_LIBRARIES
from clutchwork.runtime.worker import worker


def test_a_child_is_reused_and_its_printing_does_no_harm():
    with worker("test") as child:
        first = child.call("asking", "os:getpid")
        child.call("printing", "os:write", 1, b"noise")
    with worker("test") as child:
        assert child.call("asking", "os:getpid") == first


def test_a_crash_and_a_hang_become_errors():
    with pytest.raises(ComputationError, match="cutting crashed"), worker("test") as child:
        child.call("cutting", "os:_exit", 11)
    with pytest.raises(ComputationError, match=r"cutting did not finish within 0\.5 s"), worker("test") as child:
        child.call("cutting", "time:sleep", 60, time_limit=0.5)
    with worker("test") as child:
        assert child.call("adding", "operator:add", 1, 2) == 3


def test_a_worker_goes_on_after_a_crash_but_not_after_it_was_killed():
    with worker("test") as child:
        with pytest.raises(CrashError):
            child.call("cutting", "os:_exit", 11)
        assert child.call("adding", "operator:add", 1, 2) == 3
        child.kill()
        with pytest.raises(ComputationError, match="stopped"):
            child.call("adding", "operator:add", 1, 2)


@pytest.mark.skipif(sys.platform != "linux", reason="the message is for Linux")
def test_a_missing_system_library_gives_the_command():
    with pytest.raises(ComputationError, match="apt-get install libglu1-mesa"), worker("test") as child:
        child.call("loading", "ctypes:CDLL", "libnot-there.so.1")
    script = (ROOT / "scripts" / "system-packages.sh").read_text()
    assert all(package in script for package in SYSTEM_LIBRARIES.split())


def test_a_child_ends_with_its_parent():
    program = (
        "from clutchwork.runtime.worker import Worker; child = Worker();"
        "print(child.call('', 'os:getpid'), flush=True); child.call('', 'time:sleep', 100)"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    _, alive = psutil.wait_procs([child], timeout=5)
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)


def test_a_child_leaves_standard_input_alone():
    """On Windows, a thread that waits there keeps DLLs from loading."""
    with worker("test") as child:
        assert child.call("reading", "os:read", 0, 1, time_limit=5) == b""


def test_ctrl_c_ends_a_call_even_where_it_wakes_no_thread(tmp_path):
    finished = tmp_path / "finished"
    with pytest.raises(KeyboardInterrupt), worker("test") as child:
        child.call("loading", "builtins:int")
        threading.Timer(0.2, _thread.interrupt_main).start()
        child.call("working", "builtins:exec", f"import time; time.sleep(10); open({str(finished)!r}, 'w')")
    assert not finished.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="only there is fork safe")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_starts_a_child_of_its_own():
    def child_of_this_process():
        with worker("of a fork") as child:
            return child.call("asking", "os:getppid")

    assert child_of_this_process() == os.getpid()
    context = multiprocessing.get_context("fork")
    answers = context.Queue()
    forked = context.Process(target=lambda: answers.put(child_of_this_process()), daemon=True)
    forked.start()
    assert answers.get(timeout=60) == forked.pid
    assert child_of_this_process() == os.getpid()
