from clutchwork.cli import main

main()
