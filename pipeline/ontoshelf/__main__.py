from ontoshelf.cli import main

main()
