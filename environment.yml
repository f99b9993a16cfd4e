# conda supplies Python, and pip the rest, so that there is one list of dependencies.
name: tubeflow
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[lab,test]
