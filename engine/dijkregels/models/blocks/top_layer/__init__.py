"""The compiled physics of a top layer on a granular filter. Start at `stability`, which `search` calls for each level.

The formulas are those of the macros in Steentoets 17.1.2.1 to 20.1.1 for its method 3. Its manual was not consulted, so
the physical names are a reading of them. Units are SI, but durations of a storm are in hours. A position x is
horizontal, zero at the water line and negative towards the water, and a head is counted from the still water level.
"""
