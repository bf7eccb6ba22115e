namespace Trove.Web.Components.Fields;

/// <summary>Where a form stands. Cascade one to give its editors suggestions and pictures; they work without it.</summary>
/// <param name="GroupId">The collection whose values and tags are suggested.</param>
/// <param name="Pictures">What a picture field can choose from.</param>
public sealed record FormScope(long GroupId, IReadOnlyList<FormPicture>? Pictures = null);

/// <summary>A picture in a form. One that is not stored yet has a negative id.</summary>
public sealed record FormPicture(long Id, string Name, string Url);
