using System.Globalization;
using NCalc;
using NCalc.Exceptions;
using Trove.Core.Text;

namespace Trove.Core.Formulas;

/// <summary>
/// Has NCalc work out a formula's structure, and turns its tree into Trove's.
/// NCalc sees each name and literal as [n], the token's index, so that no value passes through its number or text rules.
/// </summary>
internal sealed class TreeBuilder(List<Token> tokens)
{
    // NCalc cannot parse a ** -b. It is given a ** [minus] ** b, which groups from the right just as a ** -(b) would.
    private const string Minus = "minus";

    private const string Malformed = "The formula is not complete: check its commas, and that each ? has its : after it.";

    public static Node Build(List<Token> tokens) => new TreeBuilder(tokens).Build();

    private static Node.Call Call(Operation operation, params Node[] arguments) => new(operation, arguments);

    private Node Build()
    {
        LogicalExpression tree;
        try
        {
            tree = LogicalExpressionParser.Parse(ForNCalc(), new LogicalExpressionParserOptions(), CultureInfo.InvariantCulture, default);
        }
        catch (Exception e) when (e is NCalcException or InvalidOperationException)
        {
            throw new FormulaException(Malformed);
        }

        return Convert(tree);
    }

    private string ForNCalc()
    {
        List<string> words = [];
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i] is Token.Symbol { Text: "+" } && !Lexer.EndsOperand(tokens.ElementAtOrDefault(i - 1)))
            {
                continue;
            }

            words.Add(tokens[i] switch
            {
                Token.Symbol { Text: "-" } when words is [.., var last] && last.EndsWith("**", StringComparison.Ordinal) => $"[{Minus}] **",
                Token.Symbol symbol => symbol.Text,
                Token.Function => $"f{i}",
                _ => $"[{i}]",
            });
        }

        return string.Join(' ', words);
    }

    private Node Convert(LogicalExpression expression) => expression switch
    {
        Identifier identifier => TokenAt(identifier.Name) switch
        {
            Token.Field field => new Node.Field(field.Reference),
            Token.Literal literal => new Node.Constant(literal.Value),
            _ => throw new FormulaException(Malformed),
        },
        Function function => ConvertCall(((Token.Function)TokenAt(function.Identifier.Name.AsSpan(1))).Name, function.Parameters),
        UnaryExpression { Type: UnaryExpressionType.Negate } unary => Call(Operators.Negate, Convert(unary.Expression)),
        UnaryExpression { Type: UnaryExpressionType.Not } unary => Call(Operators.Not, Convert(unary.Expression)),
        BinaryExpression binary => ConvertBinary(binary),
        TernaryExpression choice =>
            Call(Logic.If, Convert(choice.LeftExpression), Convert(choice.MiddleExpression), Convert(choice.RightExpression)),
        _ => throw new FormulaException("Values in parentheses with commas need a function before them. Decimals take a full stop: 1.5."),
    };

    private Node.Call ConvertBinary(BinaryExpression binary)
    {
        if (binary.LeftExpression is Identifier { Name: Minus })
        {
            return Call(Operators.Negate, Convert(binary.RightExpression));
        }

        var left = Convert(binary.LeftExpression);
        var takesList = binary.Type is BinaryExpressionType.In or BinaryExpressionType.NotIn;
        Node[] right = takesList && binary.RightExpression is LogicalExpressionList list
            ? [.. list.Select(Convert)]
            : [Convert(binary.RightExpression)];
        return binary.Type switch
        {
            // Whether a length becomes an area or a volume depends on the exponent, so it is part of the operation.
            BinaryExpressionType.Exponentiation when right is [Node.Constant { Value: 2m }] => Call(Operators.Square, left),
            BinaryExpressionType.Exponentiation when right is [Node.Constant { Value: 3m }] => Call(Operators.Cube, left),
            BinaryExpressionType.NotIn => Call(Operators.Not, Call(Logic.IsAmong, [left, .. right])),
            BinaryExpressionType.NotLike => Call(Operators.Not, Call(Operators.For(BinaryExpressionType.Like), [left, .. right])),
            _ => Call(Operators.For(binary.Type), [left, .. right]),
        };
    }

    private Node.Call ConvertCall(string name, LogicalExpressionList arguments)
    {
        if (name.ToLowerInvariant() is "today" or "now")
        {
            throw new FormulaException($"There is no {name}(): a formula's result is stored, so it would be out of date tomorrow.");
        }

        var function = FormulaFunction.Find(name) ?? throw new FormulaException($"There is no function named {Problem.Quote(name)}.");
        return function.Takes(arguments.Count)
            ? Call(function.Operation, [.. arguments.Select(Convert)])
            : throw new FormulaException(
                $"{function.Name} was given {arguments.Count} argument{(arguments.Count == 1 ? "" : "s")}. Write {function.Signature}.");
    }

    private Token TokenAt(ReadOnlySpan<char> index) => tokens[TextCursor.ValueOf(index)];
}
