"""Counts the steps from a number down to one."""


def steps(number: int) -> int:
    """Halves an even number; triples an odd one and adds one."""
    count = 0

    while number != 1:
        # Nobody has proved that this ends.
        number = 3 * number + 1 if number % 2 else number // 2
        count += 1

    return count


print(f"27 takes {steps(27)} steps")
