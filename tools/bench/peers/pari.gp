\\ Runs the operation $OP once on the files $A and $B, prints the answer as
\\ proofcheck does, and the time on standard error.
load(path) = Mat(Col(apply(line -> eval(strsplit(line, " ")), readstr(path))));
show(x) = {
  if (type(x) == "t_POL", x = Mat(Vec(x)));
  if (type(x) != "t_MAT", x = Mat(x));
  for (i = 1, matsize(x)[1], print(strjoin(x[i,], " ")));
}
{
  my(op = getenv("OP"), a = load(getenv("A")), b = if (getenv("B"), load(getenv("B"))));
  my(start = getwalltime());
  my(x = if (op == "det", matdet(a), op == "solve", matsolve(a, b), op == "inv", a^-1,
             op == "mul", a * b, op == "charpoly", charpoly(a), matrank(a)));
  write("/dev/stderr", getwalltime() - start, "e-3");
  show(x);
}
quit
