const indented = (text: string, by: string) => text.replace(/^(?=.)/gm, by);

/** A program that runs `body` as an instance method. `members` open the class, and `classes` end it. */
export const instanceProgram = (body: string, members = "", classes = "") => `import java.util.*;
import java.util.function.*;

class A {
${members && `${indented(members, "    ")}\n\n`}    void m(String s, int k, int[] t) {
${indented(body, "        ")}
    }

    static void p(Object o) {
        System.out.println(o);
    }

    public String toString() {
        return "an A " + List.of() + (Supplier<A>) null;
    }

    public static void main(String[] args) {
        new A().m("abc", 1, new int[] {4, 5});
    }
${classes && `\n${indented(classes, "    ")}\n`}}
`;
