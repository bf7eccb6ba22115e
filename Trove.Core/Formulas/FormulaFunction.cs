namespace Trove.Core.Formulas;

/// <summary>A function that formulas may call, described for an editor's completion list.</summary>
public sealed class FormulaFunction
{
    private readonly int fewest;
    private readonly int most;

    /// <summary>The signature is the rule too: a parameter that ends in ? may be left out, and … allows any number more.</summary>
    internal FormulaFunction(string signature, string meaning, Operation operation)
    {
        var parts = signature.Split(['(', ',', ')'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Name = parts[0];
        Signature = signature;
        Meaning = meaning;
        Operation = operation;
        fewest = parts.Skip(1).Count(parameter => parameter != "…" && !parameter.EndsWith('?'));
        most = parts[^1] == "…" ? int.MaxValue : parts.Length - 1;
    }

    public static IReadOnlyList<FormulaFunction> All { get; } = [.. Functions.Define()];

    /// <summary>In small letters; a formula may write it in any case.</summary>
    public string Name { get; }

    /// <summary>How it is called: round(number, places?).</summary>
    public string Signature { get; }

    /// <summary>What it gives, in one line.</summary>
    public string Meaning { get; }

    internal Operation Operation { get; }

    internal static FormulaFunction? Find(string name) =>
        All.FirstOrDefault(function => function.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    internal bool Takes(int count) => count >= fewest && count <= most;
}
