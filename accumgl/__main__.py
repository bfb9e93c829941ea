"""`python -m accumgl`."""

import sys

from accumgl._cli.main import main

sys.exit(main())
