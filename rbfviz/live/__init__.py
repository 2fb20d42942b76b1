"""A live class: phones answer, and the projector shows what they said. See `docs/live.md`.

    the dashboard ── presenter.py ──┐                  ┌── student.py ── server.py ── phones
                                    ├──── store.py ────┤
    the projector ─── results.py ───┘                  └── contest.py (scores the formulas)

The dashboard, the server and the scorer are separate processes, which `hosting.py` keeps running.
They share nothing but the store, so any of them can be killed and started again.

`database.py` is the file under the store, `connections.py` the sockets under the server, `screens.py` what
phones get of the lesson, and `door.py` finds bursts of joins.
"""
