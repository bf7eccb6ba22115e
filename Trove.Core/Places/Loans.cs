using Trove.Core.Changes;
using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Places;

public sealed record LentItem(Item Item, Loan Loan);

/// <summary>Who has borrowed what. Visitors see none of it.</summary>
public sealed class Loans
{
    private const int MostBorrowers = 200;

    private readonly Database database;
    private readonly ChangeRunner changes;
    private readonly TimeProvider clock;

    internal Loans(Database database, ChangeRunner changes, TimeProvider clock) =>
        (this.database, this.changes, this.clock) = (database, changes, clock);

    /// <summary>The day against which loans are overdue.</summary>
    public DateOnly Today => DateOnly.FromDateTime(clock.GetLocalNow().DateTime);

    /// <summary>An item's loans, newest first.</summary>
    public IReadOnlyList<Loan> Of(Actor actor, Guid uuid)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => db.Loans.Of(db.GetItem(actor, uuid).Id).OrderByDescending(loan => loan.Id).ToList());
    }

    /// <summary>What is out, the soonest due first.</summary>
    public IReadOnlyList<LentItem> Out(Actor actor, int limit = int.MaxValue)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => (
            from open in db.Loans.Open()
            from item in db.Items.FindMany([open.ItemId])
            where db.Shows(actor, item)
            select new LentItem(item, open.Loan)).Take(limit).ToList());
    }

    /// <summary>Those who have borrowed something, the latest first.</summary>
    public IReadOnlyList<string> Borrowers(Actor actor)
    {
        actor.Require(Role.Viewer);
        return database.Read(db => db.Loans.Borrowers(MostBorrowers));
    }

    public Task<Loan> LendAsync(
        Actor actor, Guid uuid, string borrower, DateOnly? due, string notes = "", CancellationToken cancel = default) =>
        changes.RunAsync(
            actor,
            change =>
            {
                var item = change.Db.GetItem(actor, uuid);
                var loan = new Loan(0, Names.Require(borrower, "borrower", "borrower"), due, Names.RequireNote(notes, "notes"), change.Now);
                if (OpenLoan(change.Db, item) is { } open)
                {
                    throw new TroveException(
                        Refusal.Conflict, $"{ItemRules.Quoted(item)} is with {Problem.Quote(open.Borrower)}. Take it back first.");
                }

                change.Items.Mention(item);
                change.Describe("item.lent", $"Lent {ItemRules.Quoted(item)} to {Problem.Quote(loan.Borrower)}", item.GroupId);
                return change.Db.Loans.Insert(item.Id, loan);
            },
            cancel);

    /// <summary>Gives the loan that is out another due date, or none.</summary>
    public Task<Loan> SetDueAsync(Actor actor, Guid uuid, DateOnly? due, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var item = change.Db.GetItem(actor, uuid);
            var loan = OpenLoan(change.Db, item) ?? throw NotLent(item);
            if (due != loan.Due)
            {
                change.Items.Mention(item);
                change.Db.Loans.SetDue(loan.Id, due);
            }

            var when = due is null ? "at no set date" : FormattableString.Invariant($"on {due:O}");
            change.Describe("item.lent", $"Made {ItemRules.Quoted(item)} due back {when}", item.GroupId);
            return loan with { Due = due };
        },
        cancel);

    public Task<Loan> TakeBackAsync(Actor actor, Guid uuid, CancellationToken cancel = default) => changes.RunAsync(
        actor,
        change =>
        {
            var item = change.Db.GetItem(actor, uuid);
            var loan = OpenLoan(change.Db, item) ?? throw NotLent(item);
            change.Items.Mention(item);
            change.Db.Loans.MarkReturned(loan.Id, change.Now);
            change.Describe("item.returned", $"Took {ItemRules.Quoted(item)} back from {Problem.Quote(loan.Borrower)}", item.GroupId);
            return loan with { ReturnedAt = change.Now };
        },
        cancel);

    private static TroveException NotLent(Item item) => new(Refusal.Conflict, $"{ItemRules.Quoted(item)} is not lent.");

    private static Loan? OpenLoan(Session db, Item item) => db.Loans.Of(item.Id).Find(loan => loan.ReturnedAt is null);
}
