package muffin.bench.run;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import muffin.bench.peer.BenchLibrary;
import muffin.bench.program.Contest;
import muffin.bench.report.Contender;
import muffin.bench.report.Figure;
import muffin.bench.report.Group;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** A case that JMH measures: a {@link Contest} in a setting. */
public record JmhCase(
    String name, String title, Group group, Class<? extends Contest> contest, Setting setting)
    implements Case {
  @Override
  public List<Contender> contenders() {
    return annotated(Benchmark.class).stream()
        .map(method -> Contender.of(method.getName()))
        .filter(setting::admits)
        .sorted()
        .toList();
  }

  @Override
  public Object result(Contender contender) throws Exception {
    Contest state = contest.getConstructor().newInstance();
    for (Map.Entry<String, String> parameter : setting.parameters(contender).entrySet()) {
      Field field = contest.getField(parameter.getKey());
      String value = parameter.getValue();
      field.set(state, field.getType() == int.class ? Integer.valueOf(value) : value);
    }
    Callable<Object> work =
        () -> {
          for (Method setup : annotated(Setup.class)) {
            setup.invoke(state);
          }
          return contest.getMethod(contender.id()).invoke(state);
        };
    try (var threads =
        Executors.newThreadPerTaskExecutor(
            (setting.virtual() ? Thread.ofVirtual() : Thread.ofPlatform()).factory())) {
      return threads.submit(work).get();
    }
  }

  @Override
  public int forks(Effort effort) {
    return group == Group.SIZES ? Math.min(3, effort.forks()) : effort.forks();
  }

  @Override
  public Figure fork(Contender contender, Effort effort) throws RunnerException {
    List<String> jvmOptions = new ArrayList<>(List.of(BenchLibrary.jvmOption()));
    if (setting.virtual()) {
      // With one carrier, a new thread wakes no other.
      jvmOptions.addAll(
          List.of("-Djmh.executor=VIRTUAL", "-Djdk.virtualThreadScheduler.parallelism=1"));
    }
    // Else whatever allocates is timed while the system gives a growing heap its pages.
    String heap = group == Group.SIZES ? "1g" : "128m";
    jvmOptions.addAll(List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch"));
    jvmOptions.addAll(effort.jvmOptions());
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("^" + Pattern.quote(contest.getName() + "." + contender.id()) + "$")
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .threads(setting.threads())
            .shouldFailOnError(true)
            .jvmArgsAppend(jvmOptions.toArray(String[]::new));
    switch (setting.phase()) {
      case FIRST -> options.mode(Mode.SingleShotTime).warmupIterations(0).measurementIterations(1);
      case EARLY -> repeat(options, 1, 500, 1, 100);
      case STEADY ->
          repeat(
                  options,
                  effort.warmups() * setting.weight(),
                  effort.millis(),
                  effort.iterations(),
                  effort.millis())
              .addProfiler(GCProfiler.class);
    }
    setting.parameters(contender).forEach(options::param);
    RunResult run =
        new Runner(
                options.build(),
                OutputFormatFactory.createFormatInstance(effort.log(), VerboseMode.NORMAL))
            .runSingle();

    List<Double> nanos = new ArrayList<>();
    List<Double> bytes = new ArrayList<>();
    for (IterationResult iteration : run.getAggregatedResult().getIterationResults()) {
      nanos.add(iteration.getPrimaryResult().getScore());
      var allocated = iteration.getSecondaryResults().get("gc.alloc.rate.norm");
      bytes.add(allocated == null ? Double.NaN : allocated.getScore());
    }
    return Figure.of(Figure.median(nanos), Figure.median(bytes));
  }

  private static ChainedOptionsBuilder repeat(
      ChainedOptionsBuilder options, int warmups, int warmupMillis, int iterations, int millis) {
    return options
        .mode(Mode.AverageTime)
        .warmupIterations(warmups)
        .warmupTime(TimeValue.milliseconds(warmupMillis))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(millis));
  }

  private List<Method> annotated(Class<? extends Annotation> annotation) {
    return Stream.of(contest.getMethods())
        .filter(method -> method.isAnnotationPresent(annotation))
        .toList();
  }
}
