from _rankscope_program import main

main()
