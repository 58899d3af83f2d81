import com.sun.source.tree.*;
import com.sun.source.util.*;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.*;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.*;
import com.sun.tools.javac.tree.TreeInfo;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
import javax.tools.*;

/**
 * Has javac attribute source files, and writes what it found for each name, call and expression.
 * Arguments: the file to write, a file that lists the sources, then javac's options. See answers.ts.
 */
public class Attribute {

    public static void main(String[] args) throws Exception {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = javac.getStandardFileManager(
            null,
            Locale.ROOT,
            StandardCharsets.UTF_8
        );
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<String> options = List.of(args).subList(2, args.length);
        var sources = files.getJavaFileObjectsFromStrings(Files.readAllLines(Path.of(args[1])));
        JavacTask task = (JavacTask) javac.getTask(null, files, diagnostics, options, null, sources);

        // Sites are gathered before attribution, which adds trees that nobody wrote.
        List<Sites> units = new ArrayList<>();
        for (CompilationUnitTree unit : task.parse()) units.add(new Sites(unit, Trees.instance(task)));
        task.analyze();

        Canonical canonical = new Canonical(Types.instance(((BasicJavacTask) task).getContext()), units);
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(Path.of(args[0])))) {
            for (var diagnostic : diagnostics.getDiagnostics()) {
                if (diagnostic.getKind() != Diagnostic.Kind.ERROR) continue;
                String file = diagnostic.getSource() == null ? "" : diagnostic.getSource().getName();
                String message = diagnostic.getMessage(Locale.ROOT).replaceAll("\\s+", " ");
                out.print("error\t" + file + "\t" + diagnostic.getLineNumber() + "\t" + message + "\n");
            }
            for (Sites unit : units) unit.write(out, canonical);
        }
    }

    /** The trees of one file that have a declaration or a type. */
    static class Sites extends TreeScanner<Void, Void> {

        enum Role {
            NAME,
            CALL,
            REFERENCE,
            LABEL,
            EXPRESSION,
        }

        record Site(Role role, JCTree tree, int start, int end) {}

        final CompilationUnitTree unit;
        final SourcePositions positions;
        /** A set: the declarators of `int a, b` share their type's tree. */
        final Set<Site> sites = new LinkedHashSet<>();
        final Map<JCVariableDecl, Integer> nameStarts = new HashMap<>();
        final List<JCLabeledStatement> labels = new ArrayList<>();
        final Map<JCClassDecl, Integer> classEnds = new HashMap<>();

        Sites(CompilationUnitTree unit, Trees trees) {
            this.unit = unit;
            positions = trees.getSourcePositions();
            scan(unit, null);
        }

        int end(Tree tree) {
            return (int) positions.getEndPosition(unit, tree);
        }

        void add(Role role, Tree tree) {
            sites.add(new Site(role, (JCTree) tree, (int) positions.getStartPosition(unit, tree), end(tree)));
        }

        @Override
        public Void scan(Tree tree, Void none) {
            if (tree == null) return null;
            switch (tree.getKind()) {
                case IDENTIFIER, MEMBER_SELECT -> add(Role.NAME, tree);
                case NEW_CLASS -> add(Role.CALL, tree);
                case MEMBER_REFERENCE -> add(Role.REFERENCE, tree);
                case BREAK, CONTINUE -> add(Role.LABEL, tree);
                default -> {
                }
            }
            if (isAlwaysExpression(tree)) add(Role.EXPRESSION, tree);
            return super.scan(tree, none);
        }

        static boolean isAlwaysExpression(Tree tree) {
            return switch (tree.getKind()) {
                case
                    IDENTIFIER,
                    MEMBER_SELECT,
                    METHOD_INVOCATION,
                    ANNOTATION,
                    TYPE_ANNOTATION,
                    ERRONEOUS,
                    PRIMITIVE_TYPE,
                    ARRAY_TYPE,
                    PARAMETERIZED_TYPE,
                    ANNOTATED_TYPE,
                    UNION_TYPE,
                    INTERSECTION_TYPE -> false;
                default -> tree instanceof JCExpression && !(tree instanceof WildcardTree);
            };
        }

        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, Void none) {
            JCTree select = (JCTree) call.getMethodSelect();
            String name = TreeInfo.name(select).toString();
            if (name.equals("this") || name.equals("super")) {
                add(Role.CALL, call); // a statement in the JLS, so it has no type
            } else {
                add(Role.EXPRESSION, call);
                add(Role.NAME, select);
            }
            if (select instanceof JCFieldAccess access) scan(access.selected, none);
            scan(call.getTypeArguments(), none);
            return scan(call.getArguments(), none);
        }

        @Override
        public Void visitVariable(VariableTree tree, Void none) {
            JCVariableDecl variable = (JCVariableDecl) tree;
            nameStarts.putIfAbsent(variable, variable.pos);
            scan(variable.mods, none);
            if ((variable.mods.flags & Flags.ENUM) == 0) {
                scan(variable.vartype, none);
                return scan(variable.init, none);
            }
            // The parser writes an enum constant as `E A = new E(...)`.
            JCNewClass creation = (JCNewClass) variable.init;
            sites.add(new Site(Role.CALL, creation, variable.pos, end(variable)));
            scan(creation.args, none);
            return scan(creation.def, none);
        }

        @Override
        public Void visitClass(ClassTree tree, Void none) {
            classEnds.put((JCClassDecl) tree, end(tree));
            for (Tree member : tree.getMembers()) {
                if (!(member instanceof JCMethodDecl method)) continue;
                if ((method.mods.flags & Flags.COMPACT_RECORD_CONSTRUCTOR) == 0) continue;
                // The implicit parameters are declared by the components, which come first among the members.
                for (int i = 0; i < method.params.size(); i++) {
                    nameStarts.put(method.params.get(i), ((JCTree) tree.getMembers().get(i)).pos);
                }
            }
            return super.visitClass(tree, none);
        }

        @Override
        public Void visitAnnotation(AnnotationTree annotation, Void none) {
            scan(annotation.getAnnotationType(), none);
            for (ExpressionTree argument : annotation.getArguments()) {
                if (argument instanceof AssignmentTree pair) super.visitAssignment(pair, none);
                else scan(argument, none);
            }
            return null;
        }

        /** javac has the parentheses of `if (...)` and its like as an expression; the JLS does not. */
        void scanHeader(ExpressionTree header) {
            scan(((ParenthesizedTree) header).getExpression(), null);
        }

        @Override
        public Void visitIf(IfTree tree, Void none) {
            scanHeader(tree.getCondition());
            scan(tree.getThenStatement(), none);
            return scan(tree.getElseStatement(), none);
        }

        @Override
        public Void visitWhileLoop(WhileLoopTree tree, Void none) {
            scanHeader(tree.getCondition());
            return scan(tree.getStatement(), none);
        }

        @Override
        public Void visitDoWhileLoop(DoWhileLoopTree tree, Void none) {
            scanHeader(tree.getCondition());
            return scan(tree.getStatement(), none);
        }

        @Override
        public Void visitSynchronized(SynchronizedTree tree, Void none) {
            scanHeader(tree.getExpression());
            return scan(tree.getBlock(), none);
        }

        @Override
        public Void visitSwitch(SwitchTree tree, Void none) {
            scanHeader(tree.getExpression());
            return scan(tree.getCases(), none);
        }

        @Override
        public Void visitSwitchExpression(SwitchExpressionTree tree, Void none) {
            scanHeader(tree.getExpression());
            return scan(tree.getCases(), none);
        }

        void write(PrintWriter out, Canonical canonical) {
            out.print("file\t" + unit.getSourceFile().getName() + "\n");
            for (Site site : sites) {
                JCTree tree = site.tree;
                switch (site.role) {
                    case NAME -> writeName(out, site, canonical);
                    case CALL -> write(out, "call", site, canonical.declaration(constructorOf(tree)));
                    case REFERENCE -> {
                        Symbol method = ((JCMemberReference) tree).sym;
                        // `int[]::new` refers to a constructor that javac makes up.
                        boolean isMadeUp =
                            method != null && method.isConstructor() && Canonical.isArrayMember(method);
                        if (!isMadeUp) write(out, "name", site, canonical.declaration(method));
                    }
                    case LABEL -> writeLabel(out, site);
                    case EXPRESSION -> write(out, "type", site, canonical.typeOf(tree));
                }
            }
        }

        void writeName(PrintWriter out, Site site, Canonical canonical) {
            Symbol symbol = TreeInfo.symbol(site.tree);
            boolean isKeyword = Set.of("this", "super", "class", "*").contains(
                TreeInfo.name(site.tree).toString()
            );
            if (!isKeyword) write(out, "name", site, canonical.declaration(symbol));
            if (symbol instanceof VarSymbol) write(out, "type", site, canonical.typeOf(site.tree));
        }

        void writeLabel(PrintWriter out, Site site) {
            var label = site.tree instanceof JCBreak jump ? jump.label : ((JCContinue) site.tree).label;
            if (label == null) return;
            // A label cannot be shadowed, so the nearest one of its name before the jump is the one.
            int at = labels
                .stream()
                .filter(each -> each.label == label && each.pos < site.start)
                .mapToInt(each -> each.pos)
                .max()
                .orElse(-1);
            write(out, "label", site, "label " + label + "@" + at);
        }

        @Override
        public Void visitLabeledStatement(LabeledStatementTree tree, Void none) {
            labels.add((JCLabeledStatement) tree);
            return super.visitLabeledStatement(tree, none);
        }

        static void write(PrintWriter out, String question, Site site, String answer) {
            out.print(question + "\t" + site.start + "\t" + site.end + "\t" + answer + "\n");
        }

        /** For an anonymous class, the superclass's constructor. */
        static Symbol constructorOf(JCTree call) {
            if (call instanceof JCMethodInvocation invocation) return TreeInfo.symbol(invocation.meth);
            JCNewClass creation = (JCNewClass) call;
            if (creation.def == null) return creation.constructor;
            for (JCTree member : creation.def.defs) {
                if (!TreeInfo.isConstructor(member)) continue;
                return constructorOf(((JCExpressionStatement) ((JCMethodDecl) member).body.stats.head).expr);
            }
            return null;
        }
    }

    /** Prints declarations and types exactly as canonical.ts does. Empty where javac has no answer. */
    static class Canonical {

        static final int MAX_DEPTH = 12;
        static final String ERROR = "<error>";

        final Types types;
        /** Where a local's name starts, and where a class's body ends. */
        final Map<Symbol, Integer> offsets = new IdentityHashMap<>();
        final Set<Symbol> openCaptures = new HashSet<>();

        Canonical(Types types, List<Sites> units) {
            this.types = types;
            for (Sites unit : units) {
                unit.nameStarts.forEach((variable, start) -> offsets.put(variable.sym, start));
                unit.classEnds.forEach((declaration, end) -> offsets.put(declaration.sym, end));
            }
        }

        static boolean isArrayMember(Symbol symbol) {
            return (
                symbol.owner.name.contentEquals("Array") &&
                symbol.owner.owner.name.isEmpty() &&
                !(symbol.owner.owner instanceof PackageSymbol)
            );
        }

        String declaration(Symbol found) {
            if (found == null || found.type == null || found.type.isErroneous()) return "";
            Symbol symbol = found.baseSymbol();
            if (symbol instanceof PackageSymbol) return "package " + symbol.getQualifiedName();
            if (symbol instanceof ClassSymbol) return className(symbol);
            if (symbol instanceof TypeVariableSymbol) return type(symbol.type, 0);
            if (symbol instanceof MethodSymbol) {
                String owner = isArrayMember(symbol) ? "java.lang.Object" : className(symbol.owner);
                return (
                    owner + "." + symbol.name + "(" + list(symbol.erasure(types).getParameterTypes(), 0) + ")"
                );
            }
            if (!symbol.getKind().isField()) return (
                symbol.name + "@" + offsets.getOrDefault(symbol, ((VarSymbol) symbol).pos)
            );
            return (isArrayMember(symbol) ? "[]" : className(symbol.owner)) + "." + symbol.name;
        }

        String className(Symbol symbol) {
            if (symbol.owner instanceof PackageSymbol) return symbol.flatName().toString();
            if (symbol.owner instanceof ClassSymbol && !symbol.name.isEmpty()) return (
                className(symbol.owner) + "$" + symbol.name
            );
            return (symbol.name.isEmpty() ? "anonymous" : symbol.name) + "@" + offsets.get(symbol);
        }

        String typeOf(JCTree expression) {
            String printed = type(expression.type, 0);
            return printed.contains(ERROR) ? "" : printed;
        }

        String type(Type type, int depth) {
            if (type == null || type.isErroneous()) return ERROR;
            if (depth > MAX_DEPTH) return "...";
            if (type instanceof Type.UnionClassType union) return type(union.getLub(), depth);
            if (type instanceof Type.IntersectionClassType intersection) return intersection(
                intersection,
                depth
            );
            return switch (type.getTag()) {
                case BOT -> "null";
                case ARRAY -> type(((Type.ArrayType) type).elemtype, depth + 1) + "[]";
                case CLASS -> classType(type, depth);
                case TYPEVAR -> typeVariable((Type.TypeVar) type, depth);
                case WILDCARD -> wildcard((Type.WildcardType) type, depth);
                default -> type.isPrimitiveOrVoid() ? type.tsym.name.toString() : ERROR;
            };
        }

        String list(List<Type> list, int depth) {
            return list
                .stream()
                .map(each -> type(each, depth + 1))
                .collect(Collectors.joining(", "));
        }

        String classType(Type type, int depth) {
            Type outer = type.getEnclosingType();
            boolean showsOuter =
                type.tsym.owner instanceof ClassSymbol && !type.tsym.name.isEmpty() && hasArguments(outer);
            String name = showsOuter ? type(outer, depth + 1) + "." + type.tsym.name : className(type.tsym);
            return type.getTypeArguments().isEmpty()
                ? name
                : name + "<" + list(type.getTypeArguments(), depth) + ">";
        }

        static boolean hasArguments(Type type) {
            if (!(type instanceof Type.ClassType)) return false;
            boolean isMember = type.tsym.owner instanceof ClassSymbol && !type.tsym.name.isEmpty();
            return type.getTypeArguments().nonEmpty() || (isMember && hasArguments(type.getEnclosingType()));
        }

        String intersection(Type.IntersectionClassType type, int depth) {
            List<String> members = new ArrayList<>();
            addMembers(type, members, depth);
            members.removeIf("java.lang.Object"::equals);
            Collections.sort(members);
            if (members.isEmpty()) return "java.lang.Object";
            return members.size() == 1 ? members.get(0) : "(" + String.join(" & ", members) + ")";
        }

        void addMembers(Type type, List<String> members, int depth) {
            if (type instanceof Type.IntersectionClassType intersection) {
                intersection.getComponents().forEach(member -> addMembers(member, members, depth));
            } else {
                members.add(type(type, depth));
            }
        }

        String wildcard(Type.WildcardType type, int depth) {
            if (type.getSuperBound() != null) return "? super " + type(type.type, depth + 1);
            return "?" + (type.getExtendsBound() == null ? "" : upperBound(type.type, depth));
        }

        String upperBound(Type bound, int depth) {
            String printed = type(bound, depth + 1);
            return printed.equals("java.lang.Object") ? "" : " extends " + printed;
        }

        String typeVariable(Type.TypeVar variable, int depth) {
            Symbol symbol = variable.tsym;
            if (!variable.isCaptured() && (symbol.flags() & Flags.SYNTHETIC) == 0) {
                Symbol owner = symbol.owner;
                return (
                    symbol.name +
                    "@" +
                    (owner instanceof MethodSymbol ? owner.owner.name + "." : "") +
                    owner.name
                );
            }
            if (!openCaptures.add(symbol)) return "capture";
            Type lower = variable.getLowerBound();
            boolean hasLower = lower != null && lower.getKind() != javax.lang.model.type.TypeKind.NULL;
            String bounds =
                upperBound(variable.getUpperBound(), depth) +
                (hasLower ? " super " + type(lower, depth + 1) : "");
            openCaptures.remove(symbol);
            return "(capture" + bounds + ")";
        }
    }
}
