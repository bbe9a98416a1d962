from xlnsf.cli import main

raise SystemExit(main())
