package muffin.tests.lifetimes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import muffin.api.CTypes;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.In;
import muffin.api.annotation.Symbol;
import muffin.core.Session;
import muffin.tests.lifetimes.ReturnedPointersTest.Box;
import muffin.tests.lifetimes.ReturnedPointersTest.Visit;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.state.Action;
import net.jqwik.api.state.ActionChain;
import net.jqwik.api.state.Transformer;

/**
 * Random programs that allocate, call, store and return pointers, close and collect, against a
 * model in which memory is a Java array and a session a flag.
 */
class ModelProperties {
  interface Api {
    Ptr<Integer> step(Ptr<Integer> cells, int by);

    @Symbol("step")
    Ptr<Integer> stepInCopy(@In int[] cells, int by);

    Box boxed(Ptr<Integer> cell);

    Ptr<Integer> unboxed(Box box);

    void store(Ptr<Ptr<Integer>> place, Ptr<Integer> cell);

    @Symbol("store")
    void storeInRef(Ref<Ptr<Integer>> place, Ptr<Integer> cell);

    @Symbol("store")
    void storeCopy(Ptr<Ptr<Integer>> place, @In int[] cells);

    void reverse(Ptr<Integer>[] cells, int count);

    void show(Ptr<Integer> cell, Visit visit);

    @Symbol("show_on_thread")
    void showCopy(@In int[] cells, Visit visit);

    void first_plus_one(Ptr<Integer> to, Ptr<Integer> from);
  }

  private static final Api C = Fixture.bind(Api.class);
  private static final int CELLS = 6;

  /** The model of a session. An automatic one is reachable only through its pointers. */
  private static final class Owner {
    Session session;
    boolean isClosed;
  }

  /** The model of an allocation. With no owner, it is the copy that a call made of an array. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Block(Owner owner, int[] values) {}

  /** A real pointer, and where the model says that it points. */
  private record Pointer(Ptr<Integer> real, Block block, int index) {
    boolean isCopy() {
      return block.owner() == null;
    }

    boolean isDead() {
      return !isCopy() && block.owner().isClosed;
    }

    Pointer as(Ptr<Integer> other) {
      return new Pointer(other, block, index);
    }
  }

  /** Memory in which C has stored a pointer. It keeps the original, as memory keeps nothing. */
  private record Stored(Ptr<Ptr<Integer>> place, Pointer original) {}

  static final class World {
    private final List<Owner> open = new ArrayList<>();
    private final List<Pointer> pointers = new ArrayList<>();
    private final List<Stored> stored = new ArrayList<>();
    private int lastValue;

    private int[] freshValues() {
      int[] values = new int[CELLS];
      Arrays.setAll(values, _ -> lastValue += 2);
      return values;
    }

    void allocate(int choice) {
      Owner owner = choice % 4 == 0 && !open.isEmpty() ? pick(open, choice / 4) : new Owner();
      Session session = owner.session;
      if (session == null && choice % 4 == 1) {
        session = Session.auto();
      } else if (session == null) {
        session = owner.session = choice % 4 == 2 ? Session.shared() : Session.confined();
        open.add(owner);
      }
      Block block = new Block(owner, freshValues());
      Ptr<Integer> real = session.alloc(int.class, CELLS);
      real.copyFrom(block.values());
      pointers.add(new Pointer(real, block, 0));
    }

    void close(int choice) {
      Owner owner = open.remove(choice % open.size());
      owner.session.close();
      owner.isClosed = true;
    }

    void drop(int choice) {
      pointers.remove(choice % pointers.size());
    }

    /** Runs a call, unless the model says that it must be refused. */
    private void using(List<Pointer> arguments, Runnable call) {
      if (arguments.stream().anyMatch(Pointer::isDead)) {
        assertThatIllegalStateException().isThrownBy(call::run);
      } else if (arguments.stream().noneMatch(Pointer::isCopy)) {
        call.run();
      }
    }

    void passThrough(int choice) {
      Pointer given = pick(pointers, choice / 30);
      int index = choice / 5 % CELLS;
      using(
          List.of(given),
          () -> {
            switch (choice % 5) {
              case 0 -> {
                // A pointer says nothing of what lies before it.
                int by = Math.max(0, index - given.index()) % (int) given.real().count();
                pointers.add(
                    new Pointer(C.step(given.real(), by), given.block(), given.index() + by));
              }
              case 1 -> pointers.add(given.as(C.boxed(given.real()).cell()));
              case 2 -> pointers.add(given.as(C.unboxed(new Box(0, given.real()))));
              case 3 -> C.show(given.real(), seen -> pointers.add(given.as(seen)));
              default -> {
                Ref<Ptr<Integer>> place = Ref.empty();
                C.storeInRef(place, given.real());
                pointers.add(given.as(place.get()));
              }
            }
          });
    }

    @SuppressWarnings("unchecked")
    void reverse(int choice) {
      List<Pointer> some =
          pointers.stream().filter(p -> !p.isCopy() && (choice % 8 == 0 || !p.isDead())).toList();
      Ptr<Integer>[] array =
          some.stream().map(Pointer::real).toArray(n -> (Ptr<Integer>[]) new Ptr<?>[n]);
      using(
          some,
          () -> {
            C.reverse(array, array.length);
            for (int i = 0; i < array.length; i++) {
              pointers.set(
                  pointers.indexOf(some.get(i)), some.get(i).as(array[array.length - 1 - i]));
            }
          });
    }

    void write(int choice) {
      Pointer to = pick(pointers, choice);
      Pointer from = pick(pointers, choice / 31);
      using(
          List.of(to, from),
          () -> {
            C.first_plus_one(to.real(), from.real());
            to.block().values()[to.index()] = from.block().values()[from.index()] + 1;
          });
    }

    void store(int choice) {
      Pointer given = pick(pointers, choice);
      Ptr<Ptr<Integer>> place = Session.auto().alloc(CTypes.ptr(CTypes.INT));
      using(
          List.of(given),
          () -> {
            C.store(place, given.real());
            stored.add(new Stored(place, given));
          });
    }

    void load(int choice) {
      Stored from = pick(stored, choice);
      Ptr<Integer> loaded;
      try {
        loaded = from.place().get();
      } catch (IllegalStateException closed) {
        assertThat(from.original().isDead() || from.original().isCopy()).as("%s", closed).isTrue();
        return;
      }
      pointers.add(from.original().as(loaded));
    }

    void passACopy(int choice) {
      Block copy = new Block(null, freshValues());
      switch (choice % 3) {
        case 0 ->
            pointers.add(
                new Pointer(
                    C.stepInCopy(copy.values(), choice / 3 % CELLS), copy, choice / 3 % CELLS));
        case 1 -> C.showCopy(copy.values(), seen -> pointers.add(new Pointer(seen, copy, 0)));
        default -> {
          Ptr<Ptr<Integer>> place = Session.auto().alloc(CTypes.ptr(CTypes.INT));
          C.storeCopy(place, copy.values());
          stored.add(new Stored(place, new Pointer(null, copy, 0)));
        }
      }
    }

    void eachReadGivesTheModelsValueOrThrows() {
      for (Pointer pointer : pointers) {
        Supplier<Integer> read = pointer.real()::get;
        if (pointer.isDead()) {
          assertThatIllegalStateException().isThrownBy(read::get);
          continue;
        }
        try {
          assertThat(read.get()).isEqualTo(pointer.block().values()[pointer.index()]);
        } catch (IllegalStateException closed) {
          assertThat(pointer.isCopy()).as("%s", closed).isTrue();
        }
      }
    }

    private static <T> T pick(List<T> list, int choice) {
      return list.get(choice % list.size());
    }

    @Override
    public String toString() {
      return open.size() + " open sessions and " + pointers.size() + " pointers";
    }
  }

  @Property(tries = 60, shrinking = ShrinkingMode.BOUNDED)
  void pointersBehaveAsInTheModel(@ForAll("programs") ActionChain<World> program) {
    World world = program.withInvariant(World::eachReadGivesTheModelsValueOrThrows).run();
    world.open.forEach(owner -> owner.session.close());
  }

  @Provide
  Arbitrary<ActionChain<World>> programs() {
    Predicate<World> always = _ -> true;
    Predicate<World> hasPointers = world -> !world.pointers.isEmpty();
    return ActionChain.startWith(World::new)
        .withAction(20, action("allocate", always, World::allocate))
        .withAction(20, action("pass through", hasPointers, World::passThrough))
        .withAction(8, action("pass a copy", always, World::passACopy))
        .withAction(5, action("reverse", hasPointers, World::reverse))
        .withAction(8, action("write", hasPointers, World::write))
        .withAction(8, action("store", hasPointers, World::store))
        .withAction(8, action("load", world -> !world.stored.isEmpty(), World::load))
        .withAction(10, action("drop", hasPointers, World::drop))
        .withAction(6, action("close", world -> !world.open.isEmpty(), World::close))
        .withAction(1, action("collect", always, (_, _) -> Fixture.collect()))
        .withMaxTransformations(80);
  }

  private static Action<World> action(
      String name, Predicate<World> when, BiConsumer<World, Integer> step) {
    return new Action.Independent<World>() {
      @Override
      public boolean precondition(World world) {
        return when.test(world);
      }

      @Override
      public Arbitrary<Transformer<World>> transformer() {
        return Arbitraries.integers()
            .between(0, 9999)
            .map(choice ->
                Transformer.mutate(name + " " + choice, world -> step.accept(world, choice)));
      }
    };
  }
}
