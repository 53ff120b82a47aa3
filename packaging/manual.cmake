# Writes the manual page OUTPUT from the help of ANYCASE.
execute_process(COMMAND ${ANYCASE} --help OUTPUT_VARIABLE help)
string(REPLACE "\\" "\\e" help "${help}")
string(REPLACE "-" "\\-" help "${help}")
string(REGEX REPLACE "(^usage: |\n       )(anycase( [^ \n]+)+)  +" "\n.TP\n.B \\2\n" help "${help}")
string(REGEX REPLACE "\n  (\\\\-[^ \n]+( [^ \n]+)?) *" "\n.TP\n.B \\1\n" help "${help}")
string(REGEX REPLACE "\n\n([A-Z])" "\n.PP\n\\1" help "${help}")
string(REPLACE "\noptions:\n" ".SH OPTIONS\n" help "${help}")
string(REGEX REPLACE "\n[ \n]+" "\n" help "${help}")
file(WRITE ${OUTPUT} ".TH ANYCASE 1 \"\" \"anycase ${VERSION}\"
.SH NAME
anycase \\- translate Spin, SmileBASIC, ZBasic, Pascal and XPL0 to C, and run them
.SH SYNOPSIS${help}.SH EXIT STATUS
0, or the program's own; 1 if the source has errors; 2 for wrong usage or a missing file or tool;
3 after a run-time error; 70 for a fault in anycase.
.SH SEE ALSO
The manual in share/doc/anycase/docs.
")
