using System.Text.Json;
using Trove.Core.Text;

namespace Trove.Core.Fields;

/// <summary>
/// A path through nested options, such as <c>Japan &gt; Uji</c>. A parent is a choice too, and its count includes its children.
/// </summary>
public sealed class HierarchyField : ChoiceField
{
    public const string Separator = " > ";
    private const int MaxDepth = 32;

    internal HierarchyField(FieldSpec spec)
        : base(spec, Paths(spec.Settings["hierarchy_options"]))
    {
    }

    public override string? ParentOption(string option) => Lineage(option).ElementAtOrDefault(1);

    private protected override IEnumerable<string> CheckOwnSettings() =>
    [
        .. Settings.ExpectFlags("allow_custom"),
        .. Settings.Expect(
            ["hierarchy_options"],
            "an object that gives each parent a list of children",
            tree => tree.ValueKind == JsonValueKind.Object && tree.EnumerateObject().All(parent => FieldSettings.IsTextList(parent.Value))),
    ];

    internal override Parsed<FieldValue> CheckOne(FieldValue value) => value switch
    {
        TextValue path when path.Text.AsSpan().Count('>') >= MaxDepth => new Problem($"A path has at most {MaxDepth} levels."),
        TextValue path => base.CheckOne(new TextValue(Tidy(path.Text))),
        _ => WrongKind,
    };

    internal override void IndexOne(FieldValue value, IndexEntries entries) => entries.Terms.AddRange(Lineage(((TextValue)value).Text));

    private protected override string Renamed(string choice, IReadOnlyDictionary<string, string> newNames) =>
        Lineage(choice).FirstOrDefault(newNames.ContainsKey) is { } renamed ? newNames[renamed] + choice[renamed.Length..] : choice;

    private static string Tidy(string path) =>
        string.Join(Separator, path.Split(["->", ">"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A path, then each of its ancestors.</summary>
    private static IEnumerable<string> Lineage(string path)
    {
        for (var end = path.Length; end > 0; end = path.LastIndexOf(Separator, end - 1, StringComparison.Ordinal))
        {
            yield return path[..end];
        }
    }

    private static IEnumerable<string> Paths(JsonElement? options) => options is { ValueKind: JsonValueKind.Object } tree
        ? from parent in tree.EnumerateObject()
          from child in FieldSettings.TextsOf(parent.Value).Prepend("")
          from path in Lineage(Tidy($"{parent.Name} > {child}")).Take(MaxDepth).Reverse()
          select path
        : [];
}
