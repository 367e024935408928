def mutate(rng, sample, fragments):
    """A str or bytes with up to three stretches replaced by fragments, or cut short."""
    for _ in range(rng.randint(0, 3)):
        at = rng.randint(0, len(sample))
        rest = sample[at + rng.choice([0, 0, 1, 1, 2, 5, 1000]):]
        sample = sample[:at] + rng.choice([sample[:0], rng.choice(fragments), rng.choice(fragments)]) + rest
    return sample


def soup(rng, fragments, most):
    return fragments[0][:0].join(rng.choices(fragments, k=rng.randint(0, most)))
