# conda env create -f environment.yml, in this folder. pyproject.toml lists the same packages.
name: scienza
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - numpy>=2.0
  - pillow>=10.0
  - python-flint>=0.7
  - reportlab>=4.0
  - scipy>=1.13
  - sympy>=1.14
  - voila>=0.5.8
  - pip
  - pip:
      - --editable .[test]
