package dev.lintrace.e2e.targets;

/** Runs a class that the test generates. */
public final class UsesHuge {
  public static void main(String[] args) throws ReflectiveOperationException {
    ((Runnable) Class.forName("Huge").getConstructor().newInstance()).run();
    System.out.println("ran");
  }
}
