"""The register that the modules of this package fill."""

from tubeflow.core.claims import Claims

claims = Claims("tn6152")
