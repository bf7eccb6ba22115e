using System.Text.Json;
using Trove.Core.Fields;

namespace Trove.Web.Components.Fields;

/// <summary>What every item has, dressed as fields so that the same editors and drafts serve it.</summary>
internal static class ItemParts
{
    public static Field Name { get; } = Create("string", "name");

    public static Field Tags { get; } = Create("multiselect", "tags");

    public static FieldValue NameValue(string? name) => string.IsNullOrEmpty(name) ? FieldValue.None : new TextValue(name);

    public static FieldValue TagsValue(IReadOnlyList<string> tags) =>
        tags.Count == 0 ? FieldValue.None : new ListValue([.. tags.Select(tag => new TextValue(tag))]);

    public static IReadOnlyList<string> TagsOf(FieldValue? value) => [.. value?.Parts.OfType<TextValue>().Select(tag => tag.Text) ?? []];

    private static Field Create(string type, string name) =>
        FieldType.All.First(each => each.Name == type).Create($"@{name}", name, JsonElement.Parse("{}"));
}
