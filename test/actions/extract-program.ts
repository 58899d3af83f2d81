const indented = (text: string, by: string) => text.replace(/^(?=.)/gm, by);

/** A program that runs `body`, in which `f` and `g` count and print their calls. `fields` open the class. */
export const program = (body: string, fields = "") => `import java.util.*;
import java.util.function.*;

class A {
${fields && `${indented(fields, "    ")}\n`}    static int n;

    static void m(String s, int k, int[] t) {
${indented(body, "        ")}
    }

    static int f() {
        p("f");
        return ++n;
    }

    static int g() {
        p("g");
        return n *= 2;
    }

    static void p(Object o) {
        System.out.println(o);
    }

    public static void main(String[] args) {
        m("abc", 1, new int[] {4, 5});
    }
}
`;
