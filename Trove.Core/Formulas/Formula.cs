using System.Text;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Core.Formulas;

/// <summary>
/// A parsed formula over plain operands: decimal, <see cref="Quantity"/>, string, bool and DateTime, with null for no value.
/// It knows nothing of fields: its caller says what each name stands for. One instance serves any number of threads.
/// </summary>
internal sealed class Formula
{
    public const int MostCharacters = 1000;

    private static readonly CurrencyRates AtPar = new(default, Currencies.Codes.ToDictionary(code => code, _ => 1m));

    private readonly Node root;

    private Formula(Node root, IReadOnlyList<string> names)
    {
        this.root = root;
        Names = names;
    }

    /// <summary>Each reference once, without brackets and with any member after a dot: Play Time, amount.value.</summary>
    public IReadOnlyList<string> Names { get; }

    public static Parsed<Formula> Parse(string text)
    {
        if (text.Length > MostCharacters)
        {
            return new Problem("A formula may have up to 1,000 characters. Move a part of it to a computed field of its own.");
        }

        var tokens = Lexer.Read(text);
        if (tokens is [Token.Symbol { Text: "=" }, ..])
        {
            // The habit of a spreadsheet.
            tokens.RemoveAt(0);
        }

        try
        {
            Syntax.Require(text, tokens);
            return new Formula(TreeBuilder.Build(tokens), [.. tokens.OfType<Token.Field>().Select(field => field.Reference).Distinct()]);
        }
        catch (FormulaException e)
        {
            return new Problem(e.Message);
        }
    }

    /// <summary>Rewrites references, and leaves all else as it was typed.</summary>
    /// <param name="formula">The formula's text.</param>
    /// <param name="newName">A reference's new form, member included (amount.value to Net weight.value), or null to keep it.</param>
    public static string Rename(string formula, Func<string, string?> newName)
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var field in Lexer.Read(formula).OfType<Token.Field>())
        {
            if (newName(field.Reference) is { } renamed && renamed != field.Reference)
            {
                var member = renamed.EndsWith(field.Member, StringComparison.Ordinal) ? field.Member : "";
                var name = Lexer.Spell(renamed[..^member.Length], field.IsBracketed);
                result.Append(formula[copied..field.Place.Start]).Append(name).Append(member);
                copied = field.Place.End.Value;
            }
        }

        return result.Append(formula[copied..]).ToString();
    }

    /// <summary>Checks the types, in every branch, and gives a value of the result's type. The examples' magnitudes play no part.</summary>
    /// <param name="example">Any value of the type that a name stands for, or null where there is no such field.</param>
    public Parsed<object> Check(Func<string, object?> example)
    {
        try
        {
            return Found(TypeOf(root, example));
        }
        catch (FormulaException e)
        {
            return new Problem(e.Message);
        }
    }

    /// <summary>
    /// Whether a plain number stands for an amount somewhere, as in weight > 100. The caller must then give each field in one
    /// unit for all items, or the 100 would be grams for one item and kilograms for the next. Ask only after a check has passed.
    /// </summary>
    public bool TakesNumbersAsAmounts(Func<string, object?> example) => Calls(root).Any(call => TakesANumberAsAnAmount(call, example));

    /// <summary>
    /// Whether it does arithmetic on a temperature. The scales start at different points, so the caller must give them all on one.
    /// </summary>
    public bool CalculatesWithTemperatures(Func<string, object?> example) => Calls(root).Any(call =>
        Array.IndexOf([Operators.Plus, Operators.Minus, Operators.Times, Operators.Over, Operators.Negate], call.Operation) >= 0
        && call.Arguments.Any(argument => Operands.IsTemperature(TypeOf(argument, example))));

    /// <summary>
    /// Null for an empty operand, a division by zero, an overflow, a missing rate, or operands whose types do not go together.
    /// A number may come where the check foretold a quantity: coalesce(price, 0) has no unit to give when the price is empty.
    /// </summary>
    /// <param name="operand">What a name stands for.</param>
    /// <param name="rates">For money.</param>
    /// <param name="members">What each member stands for, where a name is that of a list; else null.</param>
    public object? Evaluate(Func<string, object?> operand, CurrencyRates rates, Func<string, object?[]?>? members = null) =>
        ValueOf(root, new Inputs(operand, members, rates)) switch
        {
            "" => null,
            decimal number => Operands.Tidy(number),
            Quantity quantity => quantity with { Value = Operands.Tidy(quantity.Value) },
            var other => other,
        };

    // C# applies no conversion of one's own from object, so the value is wrapped where its type is still open.
    private static Parsed<T> Found<T>(T? result)
        where T : class => result is null ? new Problem("This formula never gives a value.") : (Parsed<T>)result;

    // Checking runs the very operations that evaluation does, on harmless values, so the two cannot disagree.
    private static object? TypeOf(Node node, Func<string, object?> example) => Operands.Typical(node switch
    {
        Node.Field field => example(field.Reference) switch
        {
            null => throw new FormulaException($"There is no field named {Problem.Quote(field.Reference)}."),
            string => "",
            var value => value,
        },
        Node.Call call => ResultType(call, Array.ConvertAll(call.Arguments, argument => TypeOf(argument, example))),
        _ => ((Node.Constant)node).Value,
    });

    private static IEnumerable<Node.Call> Calls(Node node) => node is Node.Call call ? call.Arguments.SelectMany(Calls).Append(call) : [];

    private static bool TakesANumberAsAnAmount(Node.Call call, Func<string, object?> example)
    {
        var (operation, arguments) = call;

        // Zero is the same in every unit, temperatures apart.
        var amount = arguments.Select(argument => TypeOf(argument, example)).FirstOrDefault(type => type is Quantity);
        return amount is not null && operation != Operators.Times && operation != Operators.Over && operation != Functions.RoundTo
            && arguments.Any(argument =>
                TypeOf(argument, example) is decimal && (argument is not Node.Constant { Value: 0m } || Operands.IsTemperature(amount)));
    }

    /// <summary>A choice may pass over the one alternative that has a value, which then stands for the result.</summary>
    private static object? ResultType(Node.Call call, object?[] arguments)
    {
        var alternatives = call.Operation == Logic.If ? arguments[1..] : call.Operation == Logic.Coalesce ? arguments : [];
        return call.Operation(arguments, AtPar) ?? Array.Find(alternatives, alternative => alternative is not null);
    }

    private static object? ValueOf(Node node, Inputs inputs) => node switch
    {
        Node.Field field => inputs.Operand(field.Reference) is not "" and var value ? value : null,
        Node.Call { Arguments: [Node.Field list] } call
            when Functions.SpreadsAList(call.Operation) && inputs.Members?.Invoke(list.Reference) is [_, ..] members =>
            ResultOf(call.Operation, members, inputs.Rates),
        Node.Call call => ResultOf(call.Operation, Array.ConvertAll(call.Arguments, argument => ValueOf(argument, inputs)), inputs.Rates),
        _ => ((Node.Constant)node).Value,
    };

    private static object? ResultOf(Operation operation, object?[] arguments, CurrencyRates rates)
    {
        try
        {
            return operation(arguments, rates);
        }
        catch (Exception e) when (e is ArithmeticException or ArgumentOutOfRangeException or FormulaException)
        {
            return null;
        }
    }

    private sealed record Inputs(Func<string, object?> Operand, Func<string, object?[]?>? Members, CurrencyRates Rates);
}
