"""A second implementation of the top layer's stability: plain Python, short symbols, one formula after the other.

A section is a dict as in the reference data's `cases.json`, with `D_calc`, `leakage` and `k_top` added.
"""

from itertools import pairwise
from math import cos, exp, log, log10, pi, radians, sqrt, tan
from types import SimpleNamespace

G = 9.8
TWELVE_HOURS = ("Bovenrivieren", "Benedenrivieren dg 3-5")


def waves(c, h):
    rows, h = c["waves"], min(h, c["h_norm"])
    lo, hi = next(((a, b) for a, b in pairwise(rows) if h <= b["h"]), rows[-2:])
    part = (h - lo["h"]) / (hi["h"] - lo["h"])
    H, T = (lo[key] + part * (hi[key] - lo[key]) for key in ("Hs", "Tp"))
    direction = lo["direction"] + part * ((hi["direction"] - lo["direction"] + 180) % 360 - 180)
    least = c["Hs_min"] or 0.1
    if least > H:
        H, T = least, rows[0]["Tp"] * sqrt(least / rows[0]["Hs"])
    beta = max(0, abs((direction - c["dike_normal"] + 180) % 360 - 180) - 15)
    return H, max(T, sqrt(H / 0.156)), beta


def slope(c, h, H):
    parts = [p for p in c["slope"] if not p["berm"]]
    cots = [(p["x1"] - p["x0"]) / (p["z1"] - p["z0"]) for p in parts]
    low, width = h - 1.5 * H, 0
    for i, p in enumerate(parts):
        bottom, top = p["z0"] if i else -1e9, p["z1"] if i + 1 < len(parts) else 1e9
        width += cots[i] * max(0, min(h, top) - max(low, bottom))
        if i + 1 < len(parts):
            end = parts[i + 1]["z0"]
            cot = cots[i] if h <= end else cots[i + 1] if low >= top else (cots[i] + cots[i + 1]) / 2
            width += cot * max(0, min(h, end) - max(low, top))
    return 1.5 * H / width


def breaker(c, h, H, T, t):
    s = H / (1.56 * T * T)
    r = 1 / sqrt(s)
    xi = t * r
    depth = h - c["z_bed"] + 0.78 * T * T * c["tan_bed"]

    def shallow(m):
        m = min(m, 1)
        return min(1, max(m, 1 - (2.8 - depth / H) * (1 - m) / 0.6))

    return SimpleNamespace(
        H=H,
        T=T,
        t=t,
        s=s,
        r=r,
        xi=xi,
        ca=1 / sqrt(1 + t * t),
        xk=shallow(17.55 * s + 0.22) * H * min(0.42 * r - 0.9, 6.5),
        Bk=H * (0.96 - 0.11 * xi),
        xs=shallow(12.9 * s + 0.5) * H / t * min(0.25 + 0.11 * r, 2),
        xs_steep=shallow(12.9 * s + 0.5) * H / t * min(0.2 + 0.06 * r, 0.9),
        tf=max(1, min(8 - 0.6 * r, 2.5)),
        pm=H * max(-0.16 * (xi / sqrt(t)) ** 1.25, -2.5 / (1 + 0.9 / sqrt(xi))),
    )


def duration(c, h, w, Lam):
    hn, part, Ts = c["h_norm"], c["slope"][c["part"]], c["storm_hours"]
    h = min(h, hn)
    w = breaker(c, h, w.H, w.T, w.t)
    z = min(max(h - w.t * (w.xs if Lam > 1.5 else w.xk - w.Bk / 2), part["z0"]), part["z1"])
    lo, hi = min(z + 0.2 * w.H * min(w.xi, 4), h - 0.1), max(z + 0.6 * w.H * min(w.xi, 4), h + 0.1)
    A, h0 = ((c["GHW"] - c["GLW"]) / 2, 0) if c["lake_level"] is None else (0, c["lake_level"])
    hours, time = 0, 0.1
    while time <= Ts / 2 + 1e-9:
        tide = A * (cos(2 * pi * time / 12.42) - 1)
        y = hn + tide - (0.05 * time if time <= 2 else 0.1 + (hn - h0 - 0.1 - A) * (time - 2) / ((Ts - 4) / 2))
        if c["area"] == "Benedenrivieren dg 1-2":
            y = max(hn + tide - 3.97 * time / 17.5, -A)
        hours += 0.4 * min(1, max(0, 0.5 + 2 * min(y - lo, hi - y) / (hi - lo)))
        time += 0.2
    if c["area"] in TWELVE_HOURS:
        hours = 12
    if c["area"] == "Oosterschelde":
        hours = 5 if h >= hn - 1 else 25 if h >= hn - 2 else 20
    return min(max(hours, w.T / 3.96), Ts), z


def duration_factors(c, h, w, hours):
    N, d, H = 3960 * hours / w.T, h - c["z_bed"], w.H
    cH = max(1.06, 0.8 + (0.098 + 1.62 * c["tan_bed"]) * d * d / (0.673 * H * d + 0.203 * H * H))
    columns, on_side = int(c["type"]) in (26, 27, 37), c["type"] in (11.4, 11.5)
    c1, c2 = (0.15, 0.85) if columns else (0.35, 0.8) if on_side else (0.3, 0.8)
    fB = 1.71 * min(1.54, cH) / min(sqrt(log(N)), cH * log(N) ** (1 / 3.6))
    fK = max(c2, 1 - c1 * log10(max(0.08, 1 - 0.057 / sqrt(H / (1.57 * w.T**2))) * N / 720))
    return fB, max(c2, 1 - c1 * log10(N / 1000)), fK


def shapes(c, w):
    H, t, r, Bk, ca, X = w.H, w.t, w.r, w.Bk, w.ca, -w.xk
    a1, a2 = (max(85 - (7 - r) / 2, 83), max(80 - (7 - r) / 2, 77)) if r < 7 else (max(92 - r, 82), max(87 - r, 76))
    t1, t2, e = tan(radians(a1)), tan(radians(a2)), t - 1 / 3.5
    ft = 1 + (3.5 * t - 1 - 3 * e / (1 + 10 * abs(e))) * min(w.s, 0.03) / 0.03
    pk = ft * H * (30 - r) * (c["rho_w"] * G * H * H / 0.073) ** -0.2
    top = pk + 0.05 * H

    def run(x, p):
        return p / t2 - ((x + p / t2) * t + 0.17 * H) / t2

    def tail(x7):
        return [(x7, x7 * t + 0.17 * H), (max(0, x7 + H / 2), max(0, x7 + H / 2) * t)]

    x4, x6 = X - pk / t1, X + max(Bk / 20, Bk * ca - pk / (2 * t1) - pk / (10 * t2))
    one = [(x4 - 0.83 * H, 0.68 * H), (x4 - 0.38 * H, 0.365 * H), (x4 - 0.23 * H, 0.05 * H), (x4, 0.05 * H)]
    one += [(X, top), (x6, 0.6 * top), *tail(x6 + max(Bk / 5, pk / 20, run(x6, 0.6 * top)))]

    u = 3 * pk - 0.05 * H
    b1 = (u - sqrt(u * u - top * top)) / (2 * (Bk * ca) ** 2)
    b2 = b1 * Bk * ca + top / (2 * Bk * ca)
    x1, x4 = X - b2 / (2 * b1), X - Bk * ca + pk / (2 * t2)
    x2 = (x1 + x4) / 2
    curve = [(x, b1 * (x - X) ** 2 + b2 * (x - X) + top) for x in (x2, (x2 + x4) / 2, x4, (x4 + X) / 2)]
    two = [(x1, 0.05 * H), *curve, (X, top), *tail(X + run(X, top))]

    def front(pb, tf, xs, pm):
        shift = max(0, -xs * t - pm)
        pb, pm = pb - shift, pm + shift
        W = (3 * pb + 1.4 * pm) / tf
        points = [
            (-xs - k * W, pb + pm if k == 1 else (k * W * tf + pm) * exp(-k * W * tf / (3 * pb + 2.4 * pm)))
            for k in (5, 2, 1, 0.8, 0.5, 0.3, 0)
        ]
        return [*points, (0, 0)]

    pb = H * min(0.4 + 0.08 * r, 1.4)
    pm = max(-pb, H * max(-0.05 - 0.14 * w.xi / sqrt(t), -0.9))
    high = front(H * min(0.5 + 0.12 * r, 2.3), w.tf, w.xs, w.pm)
    steep = front(pb, max(2, min(12 - 0.8 * r, 5)), w.xs_steep, pm)
    return {"K1Z": one, "K1L": one, "K2": two, "HF": high, "SF": steep}


def on_line(P, k, x):
    """The point at x on the line from point k to k + 1, counted from 1."""
    (xa, ya), (xb, yb) = P[k - 1], P[k]
    return x, ya + (yb - ya) * (x - xa) / (xb - xa)


def cut(name, P, x_lo, x_hi, xo):
    """The points after the cuts and the numbers of the named ones, or None for a load that is dropped."""
    named = {"m": 4, "a": 3, "aa": 2, "b": 5, "j": 5} if name == "K1Z" else {"m": 7, "j": 5 if name == "K1L" else 6}
    k = min(4, sum(x < x_lo for x, _ in P))
    if k:
        P = [on_line(P, k, x_lo), *(on_line(P, k + 1, P[k][0] + 0.01 * i) for i in range(k)), *P[k + 1 :]]
        if name == "K1Z":
            named |= {
                1: {},
                2: {"a": 2, "aa": 1},
                3: {"m": 2, "a": 1, "aa": None},
                4: {"m": 1, "b": 2, "j": 2, "a": None, "aa": None},
            }[k]
    x = [None, *(point[0] for point in P)]
    if x_hi <= x[6] + 0.0001:
        if name != "K1Z":
            return None
        if x_hi < x[2]:
            P = [*(on_line(P, 1, x[1] + 0.01 * i) for i in range(7)), on_line(P, 1, max(x_hi, x[1] + 0.07))]
            return P, named | {"m": 8, "a": 4, "aa": 1, "j": 1}
        k = next((k for k in (2, 3, 4) if x_hi < x[k + 1]), 5)
        added = [on_line(P, k - 1, x[k] - 0.01 * i) for i in range(7 - k, 0, -1)]
        P = [*P[: k - 1], *added, P[k - 1], on_line(P, k, x_hi)]
        named |= {
            2: {"m": 8, "a": 7, "aa": 1, "j": 1},
            3: {"m": 8, "a": 7, "aa": 2, "j": 1},
            4: {"m": 7, "a": 8, "j": 8},
            5: {"b": 7, "j": 7},
        }[k]
    elif x_hi < x[7]:
        P = [*P[:6], on_line(P, 6, x_hi), (x_hi + xo, on_line(P, 6, x_hi)[1])]
    elif x_hi < x[8]:
        P = [*P[:7], on_line(P, 7, x_hi + xo)]
    return P, named


def uplift(P, at, ell):
    gradients = [0, *((b[1] - a[1]) / (b[0] - a[0]) for a, b in pairwise(P)), 0]
    first, last, total = P[0][0], P[-1][0], 0
    for i, (x, _) in enumerate(P):
        u, v = min(at, x), max(at, x)
        green = exp((u - v) / ell) * (1 + exp(2 * (first - u) / ell)) * (1 + exp(2 * (v - last) / ell))
        total += (gradients[i + 1] - gradients[i]) * green
    return ell * total / (2 * (1 - exp(2 * (first - last) / ell)))


def tail_length(w, p, q, L0, L1, L2, theta):
    """The lengths a and b of the strip in equilibrium; theta is None for the short tail."""
    l3 = L1 * p / (p - q)
    c, l2, l4 = -L0 * w / p, L0 - l3, L1 - l3
    e = c + L0 + l4
    forces = [(w * c / 2, c / 3), (p * l2 / 2, c + 2 * l2 / 3), (p * l3 / 2, c + l2 + l3 / 3), (q * l4 / 2, e - l4 / 3)]
    if theta is None:
        base = (L2 - l3) * (q - w) / q
        forces.append((base * (q - w) / 2, e + base / 3))
    start, end = (w, w) if theta is None else (q, w + theta * (q - w))
    F, M, g = sum(f for f, _ in forces), sum(f * x for f, x in forces), (start + end) / 2
    A, B, C = (start + 2 * end) / 6 - g * g / (2 * w), g * e - F * g / w, M - F * F / (2 * w)
    a = -2 * C / (B + (1 if B > 0 else -1) * sqrt(max(0, B * B - 4 * A * C)))
    return a, -(F + g * a) / w


def strip(w, p, q, L0, L1, L2, d):
    l3 = max(1e-10, L1 * p / (p - q))
    l4, l2 = max(1e-10, L1 - l3), max(1e-10, L0 - l3)
    l1 = max(1e-10, -l2 * w / p)
    R1, R2, R3, R4 = w * l1 / 2, p * l2 / 2, p * l3 / 2, q * l4 / 2
    if R1 + R2 + R3 + R4 >= 0:
        n = sqrt(l2 * l3)

        def state(k):
            P = -k * k * R3
            Q = -R2 - R3 - P
            a, b = k * n, n * sqrt(max(1e-10, -Q / R2))
            mom = P * a / 3 + R2 * (a + 2 * l2 / 3) + R3 * (a + l2 + l3 / 3) + Q * (a + l2 + l3 + 2 * b / 3)
            return P, Q, a, b, mom

        k2 = 2 / 3 + (1 - q / p) * L0 / (6 * L1)
        P, Q, a, b, _ = state(1 + (k2 - 1) * state(1)[4] / (state(1)[4] - state(k2)[4]))
        whole = a + l2 + l3 + b
        xM, M = (2 * a, -4 * P * a / 3) if P < -R2 else (whole - 2 * b, -4 * Q * b / 3)
        S, xc, V = l2 + l3 + 2 * n, (whole / 2 + xM) / 2, -max(P, Q)
    else:
        a, b = tail_length(w, p, q, L0, L1, L2, 1 / 3)
        ratio = -L2 * q / (L0 * p)
        theta = 1 / 3 if ratio < 0.7 else 1 / 2 if ratio < 1.3 else 2 / 3 if ratio < 2 else 1
        a, b = tail_length(w, p, q, L0, L1, L2, theta if (L2 - l4 - a) / (L2 - l4) > 0 else None)
        S, u = a + b + l1 + l2 + l3 + l4, sqrt(max(1e-10, -2 * (w * b + R1) * l2 / p))
        xM = b + l1 + u
        xc, V = (S / 2 + xM) / 2, w * b + R1 + R2 + R3
        M = -w * b * (xM - u / 3 - b / 2) - R1 * (xM - u / 3 - b - l1 / 3)
    EI = 3e8 * d**3 / 12
    k1 = 6 * EI / S
    k = k1 / (2.5e6 / (2.5e6 / EI) ** 0.75)
    al, ar = -(S - xc) * M / (2 * EI), xc * M / (2 * EI)
    Ml, Mr = k1 * ((2 + k) * al + ar) / (3 + 4 * k + k * k), -k1 * ((2 + k) * ar + al) / (3 + 4 * k + k * k)
    return abs(V - (Mr - Ml) / S), max(abs(M + Ml + xM * (Mr - Ml) / S), abs(Mr))


def z_free(c, level, least=-1e9):
    parts = c["slope"]
    levels = [max((p["z1"] for p in parts if p["transition"]), default=parts[c["part"]]["z1"])]
    levels += [b["z0"] for a, b in pairwise(parts) if b["berm"] and not a["berm"] and b["z0"] > level]
    return min(levels + [max(p["z1"], least) for p in parts if p["transition"] in ("b0", "b1") and p["z1"] > level])


def resisted_hours(c, h, w, z_load, x):
    D, B, H, t = c["D_calc"], c["B"], w.H, w.t
    u = B / D * (H / c["D50_1"]) ** (1 / 3)
    B0 = 0.9 * min(6 * D, max(D, 0.2 * (z_free(c, h + x * t) - z_load) + 3.89 * D - 0.63)) / t
    t_filter = 100
    if u >= 8.79:
        base = B0 * exp(min(100, 80 * ((z_load - h) / (H * w.xi) + 0.35) ** 4)) / (H * (0.71 * log10(u) - 0.67))
        t_filter = min(100, w.T / 4000 * exp(min(700, log(base) * B / (0.15 * B + 0.5 * D))))
    core, good, new = c["core"] == "kk", c["clay_quality"] in ("g", "m", "c1", "c2"), c["version"].startswith("20")
    clay, steepness = c["d_clay"] or (3 if core else 0), min(3.6, 0.0061 / w.s**1.5)
    if not (good and clay and c["core"] != "gk"):
        t_clay = 0
    elif H <= 0.4:
        t_clay = 1000
    elif new:
        t_clay = -log(max(0.2, 1 - (clay + 0.04) ** 2 / (16.7 * H * H * t)))
        t_clay /= 2.2 * 0.83 * t * t * steepness * (1 - 0.4 / H) ** 2
    else:
        t_clay = 27 * H * H * ((clay + 0.14) ** 2 / (466 * 0.78 * H * H * (H - 0.4) ** 2 * t**3 * steepness)) ** 1.5
    return t_filter, min(1000, max(t_clay, 24 if core and (good or not new) else 0))


def ungrouted(c, h, H, T, beta):
    """Every value at one level and one period; `f` is the stability."""
    part, D, Lam, B, rho = c["slope"][c["part"]], c["D_calc"], c["leakage"], c["B"], c["rho_w"]
    Zo, Zb, Delta, t = part["z0"], part["z1"], c["rho_s"] / c["rho_w"] - 1, slope(c, h, H)
    w = breaker(c, h, H, T, t)
    f_beta = 0.2 if beta > 120 else max(0.3, max(0.01, cos(radians(beta))) ** (2 / 3))
    cd = (h - Zb - w.xs * t) * w.tf / (t * max(w.pm, -w.xs * t))
    if cd < -2:
        return {"f": 99}
    Cd = 1 if cd >= 0 else max(0, 1 + 0.2 * cd - 0.15 * cd * cd)
    Cu = 1 if Zo < h else 1 / max(0.01, 0.55 - 0.55 * (Zo - h) / c["runup"])
    hours, z_load = duration(c, h, w, Lam)
    fB, fF, fK = duration_factors(c, h, w, hours)

    closed = [p["z1"] for p in c["slope"][c["part"] :] if (p["transition"] or "a")[0] != "a"]
    z_end = min(closed, default=max(p["z1"] for p in c["slope"] if p["method"] in (3, 6, 7, 9)))
    z_end = z_end if part["transition"] else Zb
    loads = {}
    for name, shape in shapes(c, breaker(c, h, H / fB, T / sqrt(fB), t)).items():
        load = cut(name, shape, (min(Zo, h - 2 * H) - h) / t, (z_end - h) / t, max(0.2, H / (20 * t)))
        if load and h + load[0][load[1]["m"] - 1][0] * t <= Zb:
            loads[name] = load
    peaks = dict.fromkeys(("K1Z", "K1L", "K2", "HF", "SF"), 0)
    peaks |= {name: f_beta * uplift(P, P[n["m"] - 1][0], Lam * w.ca) for name, (P, n) in loads.items()}

    basalt, high_water = c["type"] in (26, 26.1, 26.01), c["GHW"] if c["lake_level"] is None else c["lake_level"]
    fb = 0.83 if c["type"] == 26 and min(Zb, h) > high_water + 1 else 1
    fb *= 0.9 if basalt and not c["infill"] else 1
    Df, Dk, A = Cu * fb * fF * D, Cu * fb * fK * D, sqrt(B * c["L"])
    v = Df / B
    Gs = 1 + 0.5 * t if v >= 0.5 else max(1 + v * t, (1 + 0.25 * t / v) / 1.175) if 0.7 * v < t else 1 + v * t
    Gm = max(Gs, 1.4 if c["clamped"] else 1)
    Te = min(T, 2 * sqrt(H / 1.56) / t)
    tF, tK = 0.25 + Te / 20, 0.0018 * Te * (rho * G * H * H / 0.073) ** 0.2

    def R(d, t0, ell):
        flow = d * A * (0.56 + 0.18 * log(A / ell)) / (1.5 * pi * t0 * c["k_top"] * ell)
        return max(0, flow) + 1.78 * d * (Delta + 2) / (G * t0 * t0)

    def move(d, p, t0):
        return 0.1 * d / max(0.0001, (p - Gm * Delta * d * w.ca) / R(d, t0, max(0.7 * Df, Lam)))

    pF, pK = max(peaks["HF"], peaks["SF"]), max(peaks["K1Z"], peaks["K1L"], peaks["K2"])
    f_mean = Gm * Delta * Df * w.ca / (0.87 * pF) if pF > 0 else 99
    bound = (7 * min(w.xi, 2) ** (-1 / 3) + max(0, (min(w.xi, 5) - 2) / 2)) * Delta * D / H * min(Cu * fF, 2.5)
    bound /= max(0.4, f_beta, 0.3 / H) * max(Cd, 0.3)
    f_loose = min(f_mean, move(Df, pF, tF), move(Dk, pK, tK), bound)
    found = peaks | {"f": f_loose, "f_loose": f_loose, "f_mean": f_mean, "load_hours": hours, "tan_fict": t}
    found |= {"f_B": fB, "f_S_front": fF, "f_S_impact": fK, "f_beta": f_beta, "C_upper": Cu, "Cd": Cd}
    if not c["clamped"] or 10 <= c["type"] <= 11.5 or c["z_crest"] < min(h, c["h_norm"]) + H / 2:
        return found
    seaward = min([P[n["m"] - 1][0] for P, n in loads.values()] + [0] * (len(loads) < 5))
    found["t_filter"], found["t_clay"] = resisted_hours(c, h, w, z_load, seaward)
    if hours > found["t_filter"] + found["t_clay"]:
        return found

    def clamped(name, P, n):
        x = [None, *(point[0] for point in P)]
        impact = name[0] == "K"
        fS, t0 = (fK, tK) if impact else (fF, tF)
        eg, m = Delta * D * fS * Cu, n["m"]

        def phi(at):
            return f_beta * uplift(P, at, Lam * w.ca)

        def cross(a, b):
            at_a = phi(a)
            return a + (b - a) * (eg - at_a) / (phi(b) - at_a)

        if peaks[name] < eg:
            return bound
        j = n["j"] if impact else min(range(3, 8), key=lambda i: phi(x[i]))
        phi_m, phi_j = peaks[name], phi(x[j])
        if phi_j > 0:
            return bound
        if name == "K1Z":
            a, aa = n["a"], n["aa"]
            if a and phi(x[a]) < eg:
                xl = cross(x[a], x[m])
            else:
                xl = x[1] if not aa else cross(x[aa], x[a]) if phi(x[aa]) < eg else x[aa]
            xr = xe = x[8] if m == 8 else cross(x[m], x[n["b"]])
            y = min(x[j] + Lam / 4, x[min(j + 1, 8)])
        else:
            xl = xe = cross(x[6], x[7])
            xr, y = cross(x[7], min(x[7] + Lam / 2, (x[7] + x[8]) / 2)), max(x[j] - Lam / 4, x[j - 1])
        L1 = abs(x[m] - x[j])
        L0 = max(xr - xl, L1 * (phi_m - eg) / (phi_m - phi_j))
        L2 = 1 if j == 8 else 10
        if j != 8 and phi(y) > phi_j:
            L2 = (abs(phi_j * (y - x[j]) / (phi_j - phi(y))) + abs(x[j] - xe)) / w.ca
        d, ph = Cu * fb * fS * D, phi_m - 0.03 * D * R(D, t0, max(0.7 * D, Lam))
        if impact:
            ph /= 1 + 0.2 * (min(max(w.xi, 2), 4) - 2) * min(1, max(0, 1.75 - 2.5 * Lam))
        weight = rho * G * Delta * d
        if weight - rho * G * ph >= 0:
            return bound
        V, M = strip(weight, weight - rho * G * ph, weight - rho * G * phi_j, L0, L1, L2, d)
        level = h + x[m] * t
        fixed = [p["z1"] for p in c["slope"] if p["transition"] in ("a2", "b2") and p["z1"] > level]
        zn = max(min([z_free(c, level, Zb), *(max(z, Zb) for z in fixed)]), c["slope"][0]["z0"] + 0.1 * t)
        zn = zn if any(z <= h for z in fixed) else max(zn, h)

        def Nf(at):
            y = (zn - h - at * t) / (4 * d)
            f4 = min(max(y, 0) ** 0.2, 1 + 0.2 * y)
            return rho * G * d * max(4 * d * (1 + Delta) * f4 + x[m] * t - P[m - 1][1] - ph / 2, d * Delta * t)

        return min((0.2 if basalt else 0.55) * Nf(x[m] + L1 * ph / (ph - phi_j)) / V, 0.315 * d * Nf(x[j]) / M)

    return found | {"f": max(f_loose, min([bound, *(clamped(name, *load) for name, load in loads.items())]))}


def at_level(c, h):
    H, T, beta = waves(c, h)
    t, D = slope(c, h, H), c["D_calc"]
    w = breaker(c, h, H, T, t)
    short = min(T, 2 * sqrt(H / 1.56) / t)
    if c["grout"]:
        one = ungrouted(c | {"clamped": True, "infill": True}, h, H, short, beta)
        real = ungrouted(c, h, H, T, beta)
        if "Cd" not in real:
            return real
        fB, fF, _ = duration_factors(c, h, w, duration(c, h, w, 2)[0])
        plate = fB * fF * (6 * c["grout_depth"] / c["D"] + 3.3) * w.xi ** (-2 / 3) * (c["rho_s"] / c["rho_w"] - 1) * D
        plate *= real["C_upper"] / (real["f_beta"] * H * real["Cd"])
        return {"f": max(plate, one["f"] * min(1, (w.xi / 2) ** (-2 / 3)))}
    found = ungrouted(c, h, H, T, beta)
    if w.xi > 2 and c["leakage"] < 1 and h > c["slope"][c["part"]]["z0"] and H / (D * (c["rho_s"] / 1025 - 1)) > 1.5:
        return min(found, ungrouted(c, h, H, short, beta), key=lambda values: values["f"])
    return found


def lowest(c):
    """The lowest stability in steps of 5 cm, and its level."""
    Zo, hn = c["slope"][c["part"]]["z0"], c["h_norm"]
    first, last = hn + 0.2 * (Zo < hn), Zo
    for _ in range(30):
        last = Zo + waves(c, last)[0] / 4
    last = min(first, max(last, hn - 0.7) if c["area"] in TWELVE_HOURS else last)
    levels = [first - 0.05 * step for step in range(int((first - last) / 0.05) + 1)]
    return min((at_level(c, h)["f"], h) for h in [*levels, last])
