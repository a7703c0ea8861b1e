from hullkit.cli.main import program

program()
