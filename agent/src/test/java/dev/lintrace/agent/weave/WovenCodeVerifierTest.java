package dev.lintrace.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Holds the verifier against the JVM's own, on code with one seeded mistake. */
class WovenCodeVerifierTest {
  private static final int[] STRAY = {
    Opcodes.NOP, Opcodes.POP, Opcodes.ICONST_0, Opcodes.LCONST_0, Opcodes.I2L, Opcodes.INEG
  };

  /** Its references are all plain objects, since the verifier does not tell classes apart. */
  static class Subject {
    Object held;

    Subject(boolean fresh, Object given) {
      this(fresh ? new Object() : given);
    }

    Subject(Object given) {
      held = given;
    }

    static long sum(int count, long start, Object lock) {
      long sum = start;
      for (int i = 0; i < count; i++) {
        synchronized (lock) {
          switch (i) {
            case 1, 2, 3 -> sum += i;
            default -> sum--;
          }
        }
      }
      return sum;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {Opcodes.V1_5, Opcodes.V17})
  void agreesWithTheJvm(int version) throws IOException {
    int rejected = 0;
    int rounds = 600;
    for (int seed = 0; seed < rounds; seed++) {
      byte[] classFile = withSlip(version, new Random(seed));
      boolean valid = passes(() -> new Definer().link(classFile));
      assertThat(passes(() -> WovenCodeVerifier.verify(classFile)))
          .as("seed %d", seed)
          .isEqualTo(valid);
      rejected += valid ? 0 : 1;
    }
    assertThat(rejected).isBetween(rounds / 10, rounds * 9 / 10);
  }

  private static byte[] withSlip(int version, Random random) throws IOException {
    ClassNode type = new ClassNode();
    int frames = version == Opcodes.V1_5 ? ClassReader.SKIP_FRAMES : 0;
    new ClassReader(Subject.class.getName()).accept(type, ClassReader.SKIP_DEBUG | frames);
    type.version = version;
    InsnList code = type.methods.get(random.nextInt(type.methods.size())).instructions;
    AbstractInsnNode place = code.get(random.nextInt(code.size()));
    while (place.getOpcode() < 0) {
      place = place.getNext();
    }
    if (random.nextBoolean()) {
      code.insertBefore(place, new InsnNode(STRAY[random.nextInt(STRAY.length)]));
    } else {
      code.insertBefore(place, new InsnNode(Opcodes.ICONST_0));
      code.insertBefore(place, new VarInsnNode(Opcodes.ISTORE, random.nextInt(9)));
    }
    type.methods.forEach(method -> method.visitMaxs(method.maxStack + 2, 10));
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean passes(Runnable verification) {
    try {
      verification.run();
      return true;
    } catch (VerifyError e) {
      return false;
    }
  }

  private static final class Definer extends ClassLoader {
    void link(byte[] classFile) {
      assertThat(defineClass(null, classFile, 0, classFile.length).getDeclaredMethods())
          .isNotEmpty();
    }
  }
}
