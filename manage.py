#!/usr/bin/env python
from filteredwall.cli import main

if __name__ == "__main__":
    main()
