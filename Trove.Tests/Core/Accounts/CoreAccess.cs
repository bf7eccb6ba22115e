using Trove.Tests.Support;

namespace Trove.Tests.Core.Accounts;

/// <summary>What each public method of Core needs of its caller. <see cref="CoreAccessTests"/> holds them to it.</summary>
internal static class CoreAccess
{
    public static IReadOnlyDictionary<string, Needs> Table { get; } = new (Needs Needs, string Part, string Methods)[]
    {
        (Needs.PublicCollection, "Groups", "List Summaries Get Summary"),
        (Needs.Editor, "Groups", "CreateAsync CreateWithSchemaAsync UpdateAsync DeleteAsync"),

        (Needs.Nothing, "Schemas", "TryOn"),
        (Needs.PublicCollection, "Schemas", "List Get CountItems"),
        (Needs.Editor, "Schemas", "CreateAsync Preview UpdateAsync RenameFieldAsync DeleteAsync Samples CountValues ValuesInUse"),

        (Needs.PublicCollection, "Items", "Get Find LinkingTo"),
        (Needs.Editor, "Items", "CreateAsync DuplicateAsync UpdateAsync UpdateManyAsync DeleteAsync DeleteManyAsync RenameTagsAsync"),

        (Needs.PublicCollection, "Search", "Find FindIds Totals Chart Tags Parse Suggest Resolve"),

        (Needs.PublicCollection, "Places", "InUse Path Contents Tree"),
        (Needs.Viewer, "Places", "Recent At FreeCells"),
        (Needs.Editor, "Places", "MoveAsync ArrangeAsync"),

        (Needs.Nothing, "Loans", "Today"),
        (Needs.Viewer, "Loans", "Of Out Borrowers"),
        (Needs.Editor, "Loans", "LendAsync SetDueAsync TakeBackAsync"),

        (Needs.PublicCollection, "Stock", "InUse Low"),
        (Needs.Viewer, "Stock", "Entries"),
        (Needs.Editor, "Stock", "RecordAsync CountAsync"),

        (Needs.PublicCollection, "Bills", "Get UsedIn"),
        (Needs.Viewer, "Bills", "Builds"),
        (Needs.Editor, "Bills", "SetAsync AddPartsAsync BuildAsync UndoBuildAsync"),

        (Needs.PublicCollection, "Views", "List Get"),
        (Needs.Editor, "Views", "CreateAsync UpdateAsync DeleteAsync"),

        (Needs.Nothing, "Rates", "Get Convert"),
        (Needs.OwnerWriting, "Rates", "SetAsync"),

        (Needs.PublicCollection, "Images", "Open OpenCover"),
        (Needs.Editor, "Images", "AddAsync AddFromUrlAsync FetchAsync RemoveAsync ReorderAsync SetCoverAsync RemoveCoverAsync"),

        (Needs.PublicCollection, "Attachments", "Open Mentioning"),
        (Needs.Viewer, "Attachments", "Find"),
        (Needs.Editor, "Attachments", "AddAsync ShareAsync RenameAsync RemoveAsync"),

        (Needs.PublicCollection, "Labels", "For ForMatches"),

        (Needs.Viewer, "History", "List Revisions"),
        (Needs.Editor, "History", "RestoreAsync UndoAsync RedoAsync"),

        (Needs.Viewer, "Retention", "GetDays"),
        (Needs.OwnerWriting, "Retention", "SetDaysAsync"),

        (Needs.Viewer, "Trash", "List"),
        (Needs.Editor, "Trash", "RestoreAsync"),
        (Needs.OwnerWriting, "Trash", "EmptyAsync"),

        (Needs.Owner, "Backups", "WriteAsync Status"),
        (Needs.OwnerWriting, "Backups", "SetPlanAsync RunNowAsync"),
        (Needs.Owner, "Checkup", "RunAsync"),

        // The account that these are asked about is someone else's. UsersTests has what people may do to their own.
        (Needs.Nothing, "Users", "Any HasOwner"),
        (Needs.Owner, "Users", "List Get Named"),
        (Needs.OwnerWriting, "Users", "AddAsync AddFirstOwnerAsync SetRoleAsync UpdateAsync SetPasswordAsync RemoveAsync"),

        (Needs.Viewer, "Tokens", "List"),
        (Needs.ViewerWriting, "Tokens", "RevokeAsync"),
        (Needs.OwnerWriting, "Tokens", "CreateAsync"),

        (Needs.Nothing, "SignIns", "WithoutAccount WithPassword WithProviderAsync WithTicket WithToken ProviderName"),
        (Needs.Owner, "SignIns", "GetProvider"),
        (Needs.OwnerWriting, "SignIns", "SetProviderAsync"),

        (Needs.Owner, "Hooks", "List Deliveries"),
        (Needs.OwnerWriting, "Hooks", "AddAsync UpdateAsync RemoveAsync PingAsync RetryAsync DeliverAsync"),

        (Needs.Editor, "Imports", "PreviewAsync RunAsync"),
        (Needs.PublicCollection, "Exports", "Open"),
        (Needs.Editor, "Uploads", "AddAsync Find Discard"),

        // Only the host calls these, on nobody's behalf.
        (Needs.Nothing, "Uploads", "Sweep"),
        (Needs.Nothing, "Retention", "TidyAsync"),
        (Needs.Nothing, "Backups", "RunIfDueAsync"),
        (Needs.Nothing, "Examples", "LoadOnFirstStartAsync"),
    }.SelectMany(line => line.Methods.Split(' ').Select(method => ($"{line.Part}.{method}", line.Needs))).ToDictionary();
}
