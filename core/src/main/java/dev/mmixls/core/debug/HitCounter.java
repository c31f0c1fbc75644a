package dev.mmixls.core.debug;

import static java.util.Objects.requireNonNullElse;

import dev.mmixls.core.model.Refusal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts the hits of a breakpoint, and takes back those that time has been rewound past. */
final class HitCounter {
  private static final Pattern RULE = Pattern.compile("(==?|>=?|<=?|%)?\\s*(\\d{1,18})");
  private static final int REMEMBERED = 1 << 18;

  private final LongPredicate rule;
  private final Deque<Long> times = new ArrayDeque<>();
  private long count;

  HitCounter(String text) {
    Matcher parts = RULE.matcher(text.strip());
    if (!parts.matches() || parts.group().matches("%\\s*0+")) {
      throw new Refusal("A hit count is a number, alone or after one of == > >= < <= %.");
    }
    long number = Long.parseLong(parts.group(2));
    rule =
        switch (requireNonNullElse(parts.group(1), "==")) {
          case ">" -> hits -> hits > number;
          case ">=" -> hits -> hits >= number;
          case "<" -> hits -> hits < number;
          case "<=" -> hits -> hits <= number;
          case "%" -> hits -> hits % number == 0;
          default -> hits -> hits == number;
        };
  }

  /** Counts a hit and says whether it meets the rule. */
  boolean hit(long time) {
    boolean tookBack = false;
    while (!times.isEmpty() && times.getLast() >= time) {
      times.removeLast();
      count--;
      tookBack = true;
    }
    count = tookBack && times.isEmpty() ? 0 : count;
    times.addLast(time);
    if (times.size() > REMEMBERED) {
      times.removeFirst();
    }
    return rule.test(++count);
  }
}
