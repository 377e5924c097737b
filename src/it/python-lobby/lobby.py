"""On each tick, pairs the players of each mode who are nearest in rating."""
import json
import sys

TICK = 10


def pair_up(waiting):
    matches, gaps = [], []
    for mode in sorted({player["mode"] for player in waiting.values()}):
        nodes = [node for node in waiting if waiting[node]["mode"] == mode]
        del nodes[len(nodes) // 2 * 2:]  # the newest of an odd number waits on
        nodes.sort(key=lambda node: waiting[node]["rating"])
        for one, other in zip(nodes[0::2], nodes[1::2]):
            matches.append([one, other])
            gaps.append(abs(waiting.pop(one)["rating"] - waiting.pop(other)["rating"]))
    return {"matches": matches, "record": {"ratingGap": gaps}}


for line in sys.stdin:
    event = json.loads(line)
    reply = {}
    if event["event"] == "hello":
        reply = {"kind": "pool"}
    elif event["event"] == "start":
        waiting, ticking = {}, False
    elif event["event"] == "arrived":
        rating = 1000 + 1000 * (event["seed"] / 2**53)
        waiting[event["node"]] = {"mode": event["type"], "rating": rating}
        if not ticking:
            reply, ticking = {"wakeAt": event["time"] + TICK}, True
    elif event["event"] == "abandoned":
        del waiting[event["node"]]
    elif event["event"] == "wake":
        reply = {**pair_up(waiting), "wakeAt": event["time"] + TICK}
    print(json.dumps(reply), flush=True)
