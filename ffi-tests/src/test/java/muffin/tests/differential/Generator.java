package muffin.tests.differential;

import static muffin.tests.differential.Data.Member.WHOLE;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import muffin.tests.differential.Data.Composite;
import muffin.tests.differential.Data.Member;
import muffin.tests.differential.Data.Row;
import muffin.tests.support.Machine;

/** Makes up one struct or union. The same seed and number always give the same one. */
final class Generator {
  /** How often things happen, in percent, and the bytes of the widest type that has bitfields. */
  record Odds(
      int bitfield,
      int unnamed,
      int packing,
      int packingTwice,
      int alignedWhole,
      int alignedMember,
      int widestBitfield) {
    /**
     * For calls: every feature is common, but no shape is a heap of them. Records have no bitfields
     * of __int128.
     */
    static final Odds MIXED = new Odds(12, 10, 16, 0, 10, 3, Long.BYTES);

    /** For layouts, where the rules go wrong when features meet. */
    static final Odds DENSE = new Odds(55, 35, 50, 10, 20, 15, 16);
  }

  private static final long SEED = seed();
  private static final int MAX_DEPTH = 3;

  private final String name;
  private final Odds odds;
  private final RandomGenerator random;
  private final int floatPercent;
  private int composites;

  Generator(int number, Odds odds) {
    this.name = "T" + number;
    this.odds = odds;
    this.random = new SplittableRandom(SEED * 1_000_003 + number).split();
    this.floatPercent = pick(List.of(10, 45, 45, 45, 45, 45, 100));
  }

  private static long seed() {
    String seed = System.getProperty("muffin.seed", "1");
    return seed.equals("random") ? new SplittableRandom().nextInt() : Long.parseLong(seed);
  }

  static String describeSeed() {
    return "seed " + SEED;
  }

  RandomGenerator random() {
    return random;
  }

  /** Two in three aim at the 16 bytes that registers hold, where the rules are hardest. */
  Composite shape() {
    return composite(0, chance(68) ? 16 : pick(List.of(32, 64, 128)));
  }

  /** Scalars of any kind, in any order. */
  List<Scalar> crowd(int integers, int floats) {
    List<Scalar> crowd = new ArrayList<>();
    for (int i = 0; i < integers; i++) {
      crowd.add(anyScalar(s -> s.sort != Scalar.Sort.FLOATING && s.bytes <= Long.BYTES));
    }
    for (int i = 0; i < floats; i++) {
      crowd.add(random.nextInt(crowd.size() + 1), chance(10) ? complex() : real(Long.BYTES));
    }
    return crowd;
  }

  private Composite composite(int depth, int budget) {
    String tag = depth == 0 ? name : name + "_" + ++composites;
    boolean union = chance(14);
    int count = depth > 0 && chance(3) && !union ? 0 : random.nextInt(2, budget > 16 ? 8 : 5);
    List<Member> members = new ArrayList<>();
    int active = 0;
    for (int left = budget; members.size() < count && left > 0; ) {
      int share =
          union || members.size() == count - 1 ? left : Math.max(left / 2, Math.min(left, 4));
      Member member = member("m" + members.size(), depth, chance(8) ? left : share);
      if (!member.unnamed() && (members.isEmpty() || members.get(active).unnamed() || chance(50))) {
        active = members.size();
      }
      members.add(member);
      left -= union ? 0 : member.isBitfield() ? member.bits() / Byte.SIZE : bytes(member.type());
    }
    if (count > 0 && members.get(active).unnamed()) {
      // C leaves a type with no named member undefined.
      active = members.size();
      members.add(new Member("m" + active, scalar(4), WHOLE, false, 0));
    }
    boolean packing = chance(odds.packing());
    int pack = packing && chance(50) ? pick(List.of(1, 2, 4, 8)) : 0;
    int aligned = chance(odds.alignedWhole()) ? alignment(depth == 0 ? 16 : budget) : 0;
    boolean packed = packing && (pack == 0 || chance(odds.packingTwice()));
    return new Composite(tag, union, members, active, packed, pack, aligned);
  }

  private Member member(String label, int depth, int budget) {
    int aligned = chance(odds.alignedMember()) ? alignment(budget) : 0;
    if (floatPercent == 100 || !chance(odds.bitfield())) {
      return new Member(label, data(depth, budget), WHOLE, false, aligned);
    }
    Scalar type =
        anyScalar(
            s -> s.makesBitfields() && s.bytes <= Math.clamp(budget, 4, odds.widestBitfield()));
    boolean unnamed = chance(odds.unnamed());
    int most = chance(50) ? Math.min(type.mostBits(), 9) : type.mostBits();
    int bits = unnamed && chance(50) ? 0 : random.nextInt(type.fewestBits(), most + 1);
    return new Member(label, type, bits, unnamed, aligned);
  }

  private Data data(int depth, int budget) {
    if (depth < MAX_DEPTH && budget >= 2 && chance(13)) {
      int length = random.nextInt(1, Math.min(budget, 4) + 1);
      return new Row(data(depth + 1, budget / length), length);
    }
    if (depth < MAX_DEPTH && budget >= 2 && chance(15)) {
      return composite(depth + 1, Math.min(budget, 32));
    }
    return scalar(budget);
  }

  private Scalar scalar(int budget) {
    if (budget < Float.BYTES || !chance(floatPercent)) {
      return anyScalar(s -> s.sort != Scalar.Sort.FLOATING && s.bytes <= budget);
    }
    if (budget >= 16 && chance(12)) {
      // Muffin refuses the long double of MinGW.
      return chance(50) && !Machine.IS_WINDOWS ? Scalar.LONG_DOUBLE : Scalar.COMPLEX;
    }
    return budget >= 8 && chance(10) ? Scalar.COMPLEX_FLOAT : real(budget);
  }

  private Scalar real(int budget) {
    return budget >= Double.BYTES && chance(40) ? Scalar.DOUBLE : Scalar.FLOAT;
  }

  private Scalar complex() {
    return chance(50) ? Scalar.COMPLEX : Scalar.COMPLEX_FLOAT;
  }

  private Scalar anyScalar(Predicate<Scalar> wanted) {
    return pick(Stream.of(Scalar.values()).filter(wanted).toList());
  }

  private int alignment(int budget) {
    int alignment = chance(1) ? 32 : pick(List.of(1, 2, 4, 8, 16, 16, 16, 16));
    return budget >= 16 ? alignment : Math.min(alignment, Integer.highestOneBit(budget));
  }

  /** A size that takes no account of padding. */
  private static int bytes(Data data) {
    return switch (data) {
      case Scalar scalar -> scalar.bytes;
      case Row row -> row.length() * bytes(row.element());
      case Composite composite ->
          composite.members().stream()
              .mapToInt(member -> bytes(member.type()))
              .reduce(0, composite.union() ? Math::max : Integer::sum);
    };
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
