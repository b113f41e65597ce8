"""The running-time model again, as a plain loop with 1 m steps. It shares no code with diaeditor.running."""

import math
from bisect import bisect_right


def running_time_s(stock, x, limits_kmh, permille):
    metres, (a, b, c) = round(x[-1] - x[0]), stock.resistance_n
    speeds, forces = zip(*stock.effort_kn, strict=True)

    def acceleration(square, climb):
        kmh = 3.6 * math.sqrt(max(square, 0))
        i = bisect_right(speeds, kmh)
        force = forces[-1]
        if i < len(speeds):
            force = forces[i - 1] + (kmh - speeds[i - 1]) * (forces[i] - forces[i - 1]) / (speeds[i] - speeds[i - 1])
        net = 1000 * force - a - b * kmh - c * kmh * kmh - 9.80665 * climb * stock.mass_t
        return net / (1000 * stock.mass_t * stock.rotating_mass)

    allowed, climbs = [(stock.top_kmh / 3.6) ** 2] * (metres + 1), [0] * metres
    for start, end, limit, climb in zip(x, x[1:], limits_kmh, permille, strict=False):
        for s in range(round(start - x[0]), min(round(end - x[0] + stock.length_m), metres) + 1):
            allowed[s] = min(allowed[s], (limit / 3.6) ** 2)
        climbs[round(start - x[0]) : round(end - x[0])] = [climb] * (round(end - x[0]) - round(start - x[0]))
    allowed[-1] = 0
    for s in reversed(range(metres)):
        allowed[s] = min(allowed[s], allowed[s + 1] + 2 * stock.braking_m_s2)
    square = seconds = 0
    for s in range(metres):
        middle = square + acceleration(square, climbs[s])
        following = min(square + 2 * acceleration(middle, climbs[s]), allowed[s + 1])
        seconds += 2 / (math.sqrt(square) + math.sqrt(following))
        square = following
    return seconds
