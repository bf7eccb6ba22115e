namespace Trove.Web.Components.Fields;

/// <summary>One line that a <see cref="Combobox"/> offers.</summary>
/// <param name="Value">What picking it gives.</param>
/// <param name="Label">What it shows, if that is not the value.</param>
/// <param name="Detail">A few words beside it.</param>
/// <param name="Picture">The address of a thumbnail.</param>
public sealed record Choice(string Value, string? Label = null, string? Detail = null, string? Picture = null);
