namespace Trove.Web.Components.Shared;

/// <summary>One step on the way from the collections page to the page on show.</summary>
public sealed record Crumb(string Text, string Url);
