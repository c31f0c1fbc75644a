package dev.mmixls.server;

import java.util.Arrays;

/**
 * Replaces {@code deleted} numbers at {@code start} of one encoding of semantic tokens by {@code
 * inserted} numbers at the same place of another. Positions are relative, so an edit of the text
 * leaves those before and after it as they are.
 */
record TokenEdit(int start, int deleted, int inserted) {
  static final int NUMBERS_PER_TOKEN = 5;

  /** The shortest single edit of whole tokens, between the first numbers of two arrays. */
  static TokenEdit between(int[] before, int beforeSize, int[] after, int afterSize) {
    int mismatch = Arrays.mismatch(before, 0, beforeSize, after, 0, afterSize);
    int head = wholeTokens(mismatch < 0 ? beforeSize : mismatch);
    int longestTail = Math.min(beforeSize, afterSize) - head;
    int tail = 0;
    while (tail < longestTail && before[beforeSize - 1 - tail] == after[afterSize - 1 - tail]) {
      tail++;
    }
    int kept = head + wholeTokens(tail);
    return new TokenEdit(head, beforeSize - kept, afterSize - kept);
  }

  private static int wholeTokens(int numbers) {
    return numbers - numbers % NUMBERS_PER_TOKEN;
  }

  boolean changesNothing() {
    return deleted == 0 && inserted == 0;
  }
}
