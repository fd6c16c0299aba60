"""`python -m dijkregels`."""

from dijkregels.cli import main

if __name__ == "__main__":
    main()
