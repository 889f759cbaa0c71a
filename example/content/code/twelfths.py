from itertools import accumulate
from math import cos, pi

def curve(hour):
    """The share of the range covered since low water."""
    return (1 - cos(pi * hour / 6)) / 2

# Twelfths gained in each hour
for hour, total in enumerate(accumulate([1, 2, 3, 3, 2, 1]), start=1):
    print(f"{hour} h: rule {total / 12:.2f}, curve {curve(hour):.2f}")
