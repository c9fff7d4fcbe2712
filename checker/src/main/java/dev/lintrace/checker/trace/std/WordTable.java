package dev.lintrace.checker.trace.std;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Numbers words densely from 0. Looking up a known one allocates nothing. */
final class WordTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<String> words = new ArrayList<>();

  /** Each word's number plus one; 0 is free. */
  private int[] table = new int[64];

  int number(char[] chars, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + chars[i];
    }
    int cell = HashCommon.mix(hash) & (table.length - 1);
    for (; table[cell] != 0; cell = (cell + 1) & (table.length - 1)) {
      if (matches(words.get(table[cell] - 1), chars, from, to)) {
        return table[cell] - 1;
      }
    }
    words.add(new String(chars, from, to - from));
    table[cell] = words.size();
    if (2 * words.size() > table.length) {
      grow();
    }
    return words.size() - 1;
  }

  String word(int number) {
    return words.get(number);
  }

  static boolean matches(String word, char[] chars, int from, int to) {
    if (word.length() != to - from) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (word.charAt(i - from) != chars[i]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    int[] larger = new int[2 * table.length];
    for (int i = 0; i < words.size(); i++) {
      int cell = HashCommon.mix(words.get(i).hashCode()) & (larger.length - 1);
      while (larger[cell] != 0) {
        cell = (cell + 1) & (larger.length - 1);
      }
      larger[cell] = i + 1;
    }
    table = larger;
  }
}
