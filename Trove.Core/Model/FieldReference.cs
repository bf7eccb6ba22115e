using Trove.Core.Fields;

namespace Trove.Core.Model;

/// <summary>A field, or a member of one, as a formula names it: <c>count</c>, <c>amount.value</c>.</summary>
internal sealed record FieldReference(Field Field, string? Member)
{
    /// <summary>A name with a dot in it, such as "No. of discs", is tried whole first.</summary>
    public static FieldReference? Resolve(IReadOnlyList<Field> fields, string text)
    {
        if (SchemaDefinition.Find(fields, text) is { } whole)
        {
            return new FieldReference(whole, null);
        }

        var dot = text.LastIndexOf('.');
        return dot > 0 && SchemaDefinition.Find(fields, text[..dot]) is { } owner
            ? new FieldReference(owner, text[(dot + 1)..].ToLowerInvariant())
            : null;
    }
}
