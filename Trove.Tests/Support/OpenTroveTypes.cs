namespace Trove.Tests.Support;

/// <summary>
/// The field types that Open Trove's users have, which the examples, the fixtures and the form's test all show.
/// A further type needs only its subclass of FieldContract.
/// </summary>
internal static class OpenTroveTypes
{
    public static HashSet<string> Names { get; } =
    [
        "string", "textarea", "int", "float", "boolean", "datetime", "dropdown", "multiselect", "unit", "computed", "image",
        "date", "url", "rating", "hierarchy", "link", "range", "checklist", "kvp",
    ];
}
