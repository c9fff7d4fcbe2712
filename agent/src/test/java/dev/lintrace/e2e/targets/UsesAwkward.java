package dev.lintrace.e2e.targets;

/** Runs a class that the test generates. */
public final class UsesAwkward {
  public static void main(String[] args) throws ReflectiveOperationException {
    ((Runnable) Class.forName("Awkward").getConstructor().newInstance()).run();
    System.out.println("ran");
  }
}
