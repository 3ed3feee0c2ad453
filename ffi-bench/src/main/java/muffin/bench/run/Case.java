package muffin.bench.run;

import java.util.List;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Group;

/** One row of the report: the same work, done by several contenders. */
public interface Case {
  /** {@return the name by which the command line and the targets know it} */
  String name();

  /** {@return what it does, in Markdown} */
  String title();

  /** {@return the table that it is in} */
  Group group();

  /** {@return who takes part} */
  List<Contender> contenders();

  /** {@return what a contender makes of the work, done once and not timed} */
  Object result(Contender contender) throws Exception;

  /** {@return how many fresh JVMs measure a contender} */
  int forks(Effort effort);

  /** {@return what a contender costs in one fresh JVM} */
  Figure fork(Contender contender, Effort effort) throws Exception;
}
