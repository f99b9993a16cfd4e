"""The register that the modules of this package fill."""

from tubeflow.core.equations import Equations

equations = Equations("tn6152")
