def pack(sizes: list[float], capacity: float) -> list[list[float]]:
    """First fit: each item goes into the first bin with room. Change it, and try to beat FFD."""
    bins: list[list[float]] = []
    for size in sizes:
        with_room = [held for held in bins if sum(held) + size <= capacity]
        if with_room:
            with_room[0].append(size)
        else:
            bins.append([size])
    return bins
