import threading

import pytest

from rbfviz.problem.errors import InputError
from rbfviz.runtime import jobs
from rbfviz.runtime.executor import CORES, Stopped, check_stop, run_batch, stop_requested, stoppable

LONG = 30  # seconds; only a failing test waits this long


def test_results_keep_their_order_and_errors_reach_the_caller():
    assert run_batch(lambda n: run_batch(abs, [-n])[0], range(50)) == list(range(50))
    with pytest.raises(ZeroDivisionError):
        run_batch(lambda n: 1 / n, [2, 1, 0])


def test_stopping_ends_the_batch_and_tells_its_tasks():
    stop, told = threading.Event(), threading.Event()

    def task(_):
        stop.set()
        while not stop_requested():
            told.wait(0.01)
        told.set()

    with stoppable(stop), pytest.raises(Stopped):
        run_batch(task, range(1000))
    assert told.wait(LONG)


def test_a_batch_of_endless_tasks_holds_up_no_other():
    release, running = threading.Event(), threading.Semaphore(0)

    def endless(_):
        running.release()
        release.wait(LONG)

    hog = threading.Thread(target=run_batch, args=(endless, range(10 * CORES)), kwargs={"slow": True})
    hog.start()
    assert all(running.acquire(timeout=LONG) for _ in range(CORES))
    assert run_batch(abs, [-1]) == run_batch(abs, [-1], slow=True) == [1]
    assert not running.acquire(blocking=False)  # none of its tasks has had to end for that
    release.set()
    hog.join()


def until_released(release):
    def work(_):
        while not release.wait(0.01):
            check_stop()
        return "done"

    return work


def test_a_shared_job_outlives_one_watcher_and_is_then_cached():
    release = threading.Event()
    job = jobs.watch("shared", until_released(release), "ann", LONG, 1)
    assert jobs.watch("shared", None, "bob", LONG, 1) is job
    job.leave("ann")
    assert not job.ended.wait(0.1)
    release.set()
    assert job.ended.wait(LONG) and job.result == "done"
    assert jobs.watch("shared", None, "cy", LONG, 1) is job


def test_an_unwatched_job_stops_and_its_partial_result_is_not_cached():
    def partial_work(_):
        while not stop_requested():
            threading.Event().wait(0.01)
        return "half"

    job = jobs.watch("abandoned", partial_work, "ann", 0.05, 1)
    assert job.ended.wait(LONG) and job.stopped
    again = jobs.watch("abandoned", lambda _: "whole", "ann", LONG, 1)
    assert again.ended.wait(LONG) and again.result == "whole"


def test_the_cache_is_bounded():
    made = [jobs.watch(("large", n), lambda _: 1, "ann", LONG, jobs.CACHE_BYTES // 2) for n in range(3)]
    assert all(job.ended.wait(LONG) for job in made)
    assert sum(("large", n) in jobs._finished for n in range(3)) == 2


def test_a_failure_becomes_a_message():
    def refuse(_):
        raise InputError("too large", "a.txt")

    refused, crashed = jobs.watch("bad", refuse, 1, LONG, 1), jobs.watch("bug", lambda _: 1 / 0, 1, LONG, 1)
    assert refused.ended.wait(LONG) and refused.error == "a.txt: too large"
    assert crashed.ended.wait(LONG) and "ZeroDivisionError" in crashed.error


def test_a_generator_shows_its_result_so_far_and_only_the_whole_is_cached():
    release = threading.Event()

    def in_two_parts(progress):
        yield "half"
        yield until_released(release)(progress)

    left = jobs.watch("in parts", in_two_parts, "ann", LONG, 1)
    assert left.has_news.wait(LONG) and left.result == "half" and not left.ended.is_set()
    left.leave("ann")
    assert left.ended.wait(LONG) and left.stopped and left.result == "half"
    release.set()
    again = jobs.watch("in parts", in_two_parts, "bob", LONG, 1)
    assert again.ended.wait(LONG) and again.result == "done"
    assert jobs.watch("in parts", None, "cy", LONG, 1) is again
