"""The register that the modules of this package fill, and how they read the report's words."""

from functools import partial

import numpy as np

from tubeflow.core.claims import Claims, words

claims = Claims("tn3145")

more = partial(words, reason="the direction", low=1)
less = partial(words, reason="the direction", high=1)
RE = np.geomspace(1e4, 1e5, 5)[:, None]
PR = np.array([1, 3, 10, 30, 100, 300, 1000, 3000])
