"""The package as a guest in someone else's process."""

import os
import pty
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import rankscope
from _rankscope_program import program_path
from support import LIGA, run_python

# Minutes of work in little memory.
LONG_WORK = "rankscope.dtw_matrix(numpy.random.rand(400, 10_000))"


@pytest.fixture(autouse=True)
def usual_progress():
    yield
    rankscope.set_progress(True)


def test_other_threads_run_meanwhile_and_an_exception_stops_the_work(tmp_path):
    has_run = threading.Event()

    def watch(stage, fraction):
        assert 0 <= fraction <= 1
        if stage == "Frames":
            threading.Thread(target=has_run.set).start()
            assert has_run.wait(60)
            raise LookupError

    rankscope.set_progress(watch)
    with pytest.raises(LookupError):
        rankscope.example("liga-2013-14").render("long.mp4", size="320x200", duration=30_000)
    assert list(tmp_path.iterdir()) == []


def test_ctrl_c_stops_long_work_and_a_terminal_shows_its_progress():
    code = f"""
import numpy, rankscope
try:
    {LONG_WORK}
except KeyboardInterrupt:
    print(len(rankscope._tasks._running), rankscope.dtw_matrix([[1], [4]])[0, 1])
"""
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [sys.executable, "-c", code],
        stdout=subprocess.PIPE,
        stderr=terminal,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as python:
        os.close(terminal)
        shown = b""
        while b"%" not in shown:
            shown += os.read(screen, 100)
        python.send_signal(signal.SIGINT)
        assert python.communicate(timeout=100)[0] == "0 3.0\n"
    assert b"Distances" in shown
    os.close(screen)


@pytest.mark.parametrize("window", [None, 10])
def test_ctrl_c_stops_within_one_pair_of_long_series(window):
    # The one pair would take minutes, since a window widens by the difference in length.
    done = run_python(f"""
        import numpy, signal, rankscope
        rankscope._tasks._PATIENCE_SECONDS = 1000
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        series = [numpy.random.default_rng(1).normal(size=size) for size in (200_000, 1_000_000)]
        rankscope.set_progress(lambda stage, _: stage == "Distances" and signal.raise_signal(signal.SIGALRM))
        try:
            rankscope.dtw_matrix(series, window={window})
        except KeyboardInterrupt:
            print(len(rankscope._tasks._running))
    """)
    assert (done.returncode, done.stdout, done.stderr) == (0, "0\n", "")


def test_ctrl_c_leaves_a_read_that_never_ends():
    done = run_python("""
        import os, signal, rankscope
        rankscope._tasks._PATIENCE_SECONDS = 0.1
        os.mkfifo("pipe.csv")
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        try:
            rankscope.load("pipe.csv")
        except KeyboardInterrupt:
            print("stopped")
    """)
    assert (done.returncode, done.stdout, done.stderr) == (0, "stopped\n", "")


@pytest.mark.parametrize("work", [LONG_WORK, f"rankscope.load('{LIGA}').render('a.mp4', duration=30_000)"])
def test_python_may_end_while_a_thread_is_in_a_call(work, tmp_path):
    done = run_python(f"""
        import numpy, threading, rankscope
        has_begun = threading.Event()
        rankscope.set_progress(lambda stage, fraction: has_begun.set())
        threading.Thread(target=lambda: {work}, daemon=True).start()
        has_begun.wait()
    """)
    assert (done.returncode, done.stderr) == (0, "")
    assert list(tmp_path.iterdir()) == []


def test_threads_share_one_rankings():
    countries = rankscope.example("gapminder")

    def work(count):
        return countries.patterns(pattern_count=count).to_csv(), countries.plot(pattern_count=count, size="400x300").png

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(work, [2, 3, 2, 3]))
    assert together == [work(2), work(3)] * 2


@pytest.mark.parametrize("imports", ["sklearn.cluster, rankscope", "rankscope, sklearn.cluster"])
def test_it_works_beside_other_libraries_openmp(imports):
    done = run_python(f"""
        import {imports}, numpy, threadpoolctl
        from concurrent.futures import ThreadPoolExecutor
        series = numpy.random.default_rng(1).random((500, 20))
        cluster = lambda: sklearn.cluster.KMeans(4, n_init=3).fit(series @ series.T)
        alone = rankscope.dtw_matrix(series)
        cluster()
        with ThreadPoolExecutor(2) as pool:
            others = [pool.submit(cluster) for _ in range(3)]
            assert (rankscope.dtw_matrix(series) == alone).all()
            [each.result() for each in others]
        with threadpoolctl.threadpool_limits(1):
            assert (rankscope.dtw_matrix(series) == alone).all()
        rankscope.load(series).plot(view="projection", size="300x200")
        cluster()
    """)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_forked_process_computes_and_is_told_that_it_cannot_draw():
    done = run_python("""
        import multiprocessing, rankscope
        made = rankscope.generate(items=600, steps=10)
        def work():
            assert (made.distances() == matrix).all()
            try:
                made.plot()
            except RuntimeError as error:
                print(error)
        matrix = made.distances()
        made.plot(size="300x200")
        child = multiprocessing.get_context("fork").Process(target=work)
        child.start()
        child.join()
        print(child.exitcode)
    """)
    assert done.stdout.endswith('"spawn" or "forkserver" method\n0\n'), done.stderr


def test_too_large_a_matrix_is_a_memory_error():
    done = run_python("""
        import numpy, resource, rankscope
        resource.setrlimit(resource.RLIMIT_AS, (2**36, 2**36))
        try:
            rankscope.dtw_matrix(numpy.zeros((200_000, 1)))
        except MemoryError:
            print(rankscope.dtw_matrix([[1], [4]])[0, 1])
    """)
    assert done.stdout == "3.0\n", done.stderr


def test_without_a_driver_only_pixels_are_refused():
    code = """
        import rankscope
        league = rankscope.example("liga-2013-14")
        league.render("chart.svg")
        try:
            league.plot()
        except ValueError as error:
            print(error)
    """
    done = run_python(code, env={**os.environ, "__EGL_VENDOR_LIBRARY_FILENAMES": "none.json"})
    assert done.returncode == 0
    assert "OpenGL" in done.stdout


def test_it_draws_in_a_python_that_is_built_as_condas_is():
    done = run_python("""
        import os
        for name in [name for name in vars(os) if name == "memfd_create" or name.startswith("MFD_")]:
            delattr(os, name)
        import rankscope
        print(rankscope.example("liga-2013-14").plot(size=(320, 200)).size)
    """)
    assert done.stdout == "(320, 200)\n", done.stderr


def test_the_programs_libraries_do_not_stand_in_for_those_of_plugins():
    needed = subprocess.run(["ldd", program_path()], capture_output=True, text=True, check=True).stdout
    assert "libc.so" in needed
    assert re.findall(r"lib(?:png|cairo|pango|glib|gobject|glfw)\S*", needed) == []


def test_the_package_starts_its_program():
    done = subprocess.run([sys.executable, "-m", "rankscope", "--version"], capture_output=True, text=True, check=True)
    assert done.stdout == f"rankscope {rankscope.__version__}\n"
